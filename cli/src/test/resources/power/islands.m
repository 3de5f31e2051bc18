function mpc = islands
% Two islands, an isolated bus, parallel branches both ways, things out of service and a piecewise cost.
mpc.version = '2';
mpc.baseMVA = 50;
mpc.bus = [
1 3 0 0 0 0 1 1 0 20 1 1 1
2 1 30 10 0 0 1 1 0 20 1 1.1 0.9
9 4 99 0 0 0 1 1 0 20 1 1.1 0.9
11 2 0 0 0 0 1 1 0 20 1 1.05 0
12 1 10 2 0 0 1 1 0 20 1 1.1 0.9
];
mpc.gen = [
1 0 0 Inf -Inf 1 100 1 50 0
1 0 0 0 0 1 100 1 12 0
2 0 0 50 -50 1 100 0 50 0
9 0 0 50 -50 1 100 1 50 0
11 0 0 20 -20 1 100 1 Inf 0
];
mpc.branch = [
1 2 0.02 0.1 0 0 0 0 0 0 1
2 1 0.03 0.15 0.01 0 0 0 1.02 2 1
1 2 0.05 0.2 0 0 0 0 0 0 1
2 11 0.01 0.1 0 0 0 0 0 0 0
2 9 0.01 0.1 0 0 0 0 0 0 1
12 11 0.04 0.06 0 0 0 0 0 0 1
];
mpc.gencost = [
1 0 0 3 0 0 10 100 50 900
2 0 0 2 15 0 0 0 0 0
2 0 0 2 1 0 0 0 0 0
2 0 0 2 1 0 0 0 0 0
2 0 0 2 30 0 0 0 0 0
];
