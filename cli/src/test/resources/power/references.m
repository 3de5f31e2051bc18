function mpc = references
% Two reference buses on an island, and a negative resistance and reactance.
mpc.version = '2';
mpc.baseMVA = 50;
mpc.bus = [
1 3 0 0 0 0 1 1 2 20 1 1 1
2 1 30 5 0 0 1 1 0 20 1 1.1 0.9
3 3 0 0 0 0 1 1 -1 20 1 1.01 1.01
];
mpc.gen = [
1 0 0 50 -50 1 100 1 80 -20
3 0 0 50 -50 1 100 1 80 -20
];
mpc.branch = [
1 2 0.02 0.2 0 80 0 0 0 0 1
2 3 -0.002 -0.05 0 80 0 0 0 0 1
];
mpc.gencost = [
2 0 0 2 10 0
2 0 0 2 20 0
];
