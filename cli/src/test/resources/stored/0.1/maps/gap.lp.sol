Problem:    disc
Rows:       1
Columns:    4
Non-zeros:  1
Status:     OPTIMAL
Objective:  _cost_lp_79f4146f7979 = -1.414213562 (MINimum)

   No.   Row name   St   Activity     Lower bound   Upper bound    Marginal
------ ------------ -- ------------- ------------- ------------- -------------
     1 _sum0        NS             1             1             =      -1.41421 

   No. Column name  St   Activity     Lower bound   Upper bound    Marginal
------ ------------ -- ------------- ------------- ------------- -------------
     1 x            NS     -0.707107     -0.707107             =         < eps
     2 y            NS     -0.707107     -0.707107             =         < eps
     3 _t0_0        B              1             0               
     4 _one_lp_79f4146f7979
                    NS             1             1             =         < eps

Karush-Kuhn-Tucker optimality conditions:

KKT.PE: max.abs.err = 0.00e+00 on row 0
        max.rel.err = 0.00e+00 on row 0
        High quality

KKT.PB: max.abs.err = 0.00e+00 on row 0
        max.rel.err = 0.00e+00 on row 0
        High quality

KKT.DE: max.abs.err = 0.00e+00 on column 0
        max.rel.err = 0.00e+00 on column 0
        High quality

KKT.DB: max.abs.err = 0.00e+00 on row 0
        max.rel.err = 0.00e+00 on row 0
        High quality

End of output
