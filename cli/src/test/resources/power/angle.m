function mpc = angle
% A lossless line whose one-sided angle limit holds the cheap plant to 50 sin(3 degrees) / 0.1 MW.
mpc.version = '2';
mpc.baseMVA = 50;
mpc.bus = [
1 3 0 0 0 0 1 1 0 20 1 1 1
2 2 40 0 0 0 1 1 0 20 1 1 1
];
mpc.gen = [
1 0 0 50 -50 1 100 1 80 0
2 0 0 50 -50 1 100 1 80 0
];
mpc.branch = [
1 2 0 0.1 0 0 0 0 0 0 1 -360 3
];
mpc.gencost = [
2 0 0 2 10 0
2 0 0 2 20 0
];
