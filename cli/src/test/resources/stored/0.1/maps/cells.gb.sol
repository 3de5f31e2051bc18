Optimal - objective value -0.78125000
      0 x                                  1                       0
      1 y                                0.5                       0
     35 _t0_33                             1                       0
     49 _c0_4                              1                -0.78125
     57 _c1_4                              1                       0
     61 _one_gb_5268ae13bae8               1                       0
