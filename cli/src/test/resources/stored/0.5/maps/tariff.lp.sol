Optimal - objective value -50.00000000
      0 load                           50000                  -0.001
      1 gain.part1                        50                       0
      2 gain.piecewise2                  250                       0
      3 _t0_0                              1                       0
      4 _x0_0                              0                       0
      5 _x0_1                              0                       0
      6 _x0_2                     0.99999998                       0
      7 _one_lp_73fa87921375               1                       0
