function mpc = load
% A dispatchable load whose reactive power runs into the generator's capability curve, at 40 MW.
mpc.version = '2';
mpc.baseMVA = 50;
mpc.bus = [
1 3 0 0 0 0 1 1 0 20 1 1 1
];
mpc.gen = [
1 0 0 50 -50 1 100 1 100 0 0 100 -50 40 -10 -10
1 0 0 0 -30 1 100 1 0 -60 0 0 0 0 0 0
];
mpc.branch = [

];
mpc.gencost = [
2 0 0 2 10 0
2 0 0 2 25 0
];
