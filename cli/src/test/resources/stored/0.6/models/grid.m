function mpc = meshed_grid
% An invented 132 kV loop of three buses, with a town behind a transformer.
% The hydro plant at bus 10 is the cheapest, but its line to the city at bus 30 carries only 70 MVA.
mpc.version = '2';
mpc.baseMVA = 100;

% bus type  Pd  Qd Gs Bs area Vm Va baseKV zone Vmax Vmin
mpc.bus = [
    10  3    0   0  0  0  1    1  0  132    1    1.05 0.95;
    20  2   30  10  0  0  1    1  0  132    1    1.05 0.95;
    30  1  110  35  0 15  1    1  0  132    1    1.05 0.95;
    31  1   25   8  0  0  1    1  0   33    1    1.05 0.95;
];

% bus Pg Qg Qmax Qmin Vg mBase status Pmax Pmin
mpc.gen = [
    10 0  0  60   -40  1  100   1      180  0;
    20 0  0  60   -30  1  100   1      120  10;
];

% from to r     x    b     rateA rateB rateC ratio shift status angmin angmax
mpc.branch = [
    10 20 0.020 0.08 0.020 100   0     0     0     0     1      -30    30;
    10 30 0.025 0.10 0.025  70   0     0     0     0     1      -30    30;
    20 30 0.015 0.07 0.015 100   0     0     0     0     1      -30    30;
    30 31 0.004 0.12 0      40   0     0     0.975 0     1      -30    30;
];

% model startup shutdown n c2 c1 c0
mpc.gencost = [
    2 0 0 3 0.01 12   0;
    2 0 0 3 0.05 35 200;
];
