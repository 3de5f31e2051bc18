# Writes the data of transport.npo for a given number of edges, and in index.dat the index sets of transport.mod.
BEGIN {
    n = edges / 2
    print "name,demand" > "buses.csv"
    print "from,to,cost,capacity" > "lines.csv"
    print "name,bus,price,limit" > "plants.csv"
    print "data;" > "index.dat"
    for (b = 0; b < n; b++) {
        printf "b%d,%.1f\n", b, b * 7 % 50 / 10 > "buses.csv"
        for (step = 1; step <= 2; step++) {
            printf "b%d,b%d,%.2f,%d\n", b, (b + step) % n, (b * 37 + step) % 900 / 100 + 1, 50 + b % 40 > "lines.csv"
        }
        if (b % 5 == 0) {
            printf "g%d,b%d,%.1f,%d\n", b, b, b * 13 % 200 / 10 + 1, 30 + b % 20 > "plants.csv"
        }
        printf "set At[b%d] := %s;\n", b, b % 5 == 0 ? "g" b : "" > "index.dat"
        printf "set Entering[b%d] := b%d b%d;\n", b, (b + n - 1) % n, (b + n - 2) % n > "index.dat"
        printf "set Leaving[b%d] := b%d b%d;\n", b, (b + 1) % n, (b + 2) % n > "index.dat"
    }
    print "end;" > "index.dat"
}
