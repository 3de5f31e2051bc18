Optimal - objective value 20.00000000
      0 flow(works_to_North_Yard)                 3                       0
      1 flow(works_to_North_Yard_2)               1                       0
      2 flow(spur)                                2                       0
      3 sent(North_Yard_to_farm)                  2                       0
      4 draw(cheap)                               4                       0
      5 draw(dear)                                1                       0
      6 paid(gate)                                1                       0
      7 shape(works)                            112                       0
      8 shape(North_Yard)                       232                       0
      9 shape(17)                               110                       0
     10 _t0_0                                     1                       0
     11 _one_lp_7c040b41dc4f                      1                      20
