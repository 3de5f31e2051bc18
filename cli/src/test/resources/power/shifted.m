function mpc = shifted
% A loop with a phase shifter, taps, shunts, charging and reactive costs.
mpc.version = '2';
mpc.baseMVA = 50;
mpc.bus = [
7 3 0 0 0 0 1 1 10 110 1 1.02 1.02
3 1 40 12 2 6 1 1 0 110 1 1.1 0.9
5 1 25 -4 0 -3 1 1 0 110 1 1.1 0.9
];
mpc.gen = [
7 0 0 60 -60 1 100 1 100 0
];
mpc.branch = [
7 3 0.02 0.09 0.04 0 0 0 0 0 1 0 0
5 3 0.01 0.12 0.02 0 0 0 1.03 -4 1 -360 360
5 7 0.03 0.1 0 60 0 0 0.98 0 1 -20 360
];
mpc.gencost = [
2 0 0 3 0.02 11 5
2 0 0 3 0.1 0 0
];
