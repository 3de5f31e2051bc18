# transport.npo in MathProg. Its three index sets cost a scan for each bus, unless a data file lists them.
set Buses;
set Lines dimen 2;
set Plants;
param demand{Buses};
param cost{Lines};
param capacity{Lines};
param bus{Plants} symbolic in Buses;
param price{Plants};
param limit{Plants};

table buses IN "CSV" "buses.csv": Buses <- [name], demand;
table lines IN "CSV" "lines.csv": Lines <- [from, to], cost, capacity;
table plants IN "CSV" "plants.csv": Plants <- [name], bus, price, limit;

set At{b in Buses} default {g in Plants: bus[g] = b};
set Entering{b in Buses} default setof{(a, b) in Lines} a;
set Leaving{b in Buses} default setof{(b, c) in Lines} c;

var flow{(a, b) in Lines} >= 0, <= capacity[a, b];
var make{g in Plants} >= 0, <= limit[g];

minimize total: sum{(a, b) in Lines} cost[a, b]*flow[a, b] + sum{g in Plants} price[g]*make[g];

s.t. balance{b in Buses}:
  sum{g in At[b]} make[g] + sum{a in Entering[b]} flow[a, b] - sum{c in Leaving[b]} flow[b, c] = demand[b];

end;
