g3 1 1 0	# problem reactors
 26 24 1 0 2 	# vars, constraints, objectives, ranges, eqns
 3 0 0 0 0 0	# nonlinear constrs, objs; ccons: lin, nonlin, nd, nzlb
 0 0	# network constraints: nonlinear, linear
 17 0 0 	# nonlinear vars in constraints, objectives, both
 0 0 0 1	# linear network variables; functions; arith, flags
 8 0 0 0 0 	# discrete variables: binary, integer, nonlinear (b,c,o)
 91 1 	# nonzeros in Jacobian, obj. gradient
 0 0	# max name lengths: constraints, variables
 0 0 0 0 0	# common exprs: b,c,o,c1,o1
C0
o16
o54
17
o2
n3.0
o5
v0
n0.6
o43
o0
v8
n1
o2
n4.5
o5
v1
n0.6
o43
o0
v9
n1
o2
n5.0
o5
v2
n0.6
o43
o0
v10
n1
o2
n4.0
o5
v3
n0.6
o43
o0
v11
n1
o2
n3.0
o5
v4
n0.6
o43
o0
v12
n1
o2
n4.5
o5
v5
n0.6
o43
o0
v13
n1
o2
n5.0
o5
v6
n0.6
o43
o0
v14
n1
o2
n4.0
o5
v7
n0.6
o43
o0
v15
n1
o3
o2
n5
v16
o0
o2
n-1
v16
n1
C1
o54
4
o2
v8
o0
o16
o44
o2
n-0.5
v0
n1
o2
v9
o0
o16
o44
o2
n-0.9
v1
n1
o2
v10
o0
o16
o44
o2
n-1.4
v2
n1
o2
v11
o0
o16
o44
o2
n-0.7
v3
n1
C2
o54
4
o2
v12
o0
o16
o44
o2
n-0.5
v4
n1
o2
v13
o0
o16
o44
o2
n-0.9
v5
n1
o2
v14
o0
o16
o44
o2
n-1.4
v6
n1
o2
v15
o0
o16
o44
o2
n-0.7
v7
n1
C3
n0
C4
n0
C5
n0
C6
n0
C7
n0
C8
n0
C9
n0
C10
n0
C11
n0
C12
n0
C13
n0
C14
n0
C15
n0
C16
n0
C17
n0
C18
n0
C19
n0
C20
n0
C21
n0
C22
n0
C23
n0
O0 0
n0
x0
r
4 0.0
2 9
2 14
1 0
1 0
1 0
1 0
1 0
1 0
1 0
1 0
1 0
1 0
1 0
1 0
1 0
1 0
1 0
1 0
1 1
1 1
1 1
1 1
4 0
b
0 0 8
0 0 8
0 0 8
0 0 8
0 0 8
0 0 8
0 0 8
0 0 8
0 0 30
0 0 30
0 0 30
0 0 30
0 0 30
0 0 30
0 0 30
0 0 30
0 0 0.95
3
0 0 1
0 0 1
0 0 1
0 0 1
0 0 1
0 0 1
0 0 1
0 0 1
k25
3
6
9
12
15
18
21
24
28
32
36
40
44
48
52
56
58
59
63
67
71
75
79
83
87
J0 26
0 0
1 0
2 0
3 0
4 0
5 0
6 0
7 0
8 -2
9 -2
10 -2
11 -2
12 -2
13 -2
14 -2
15 -2
16 0
17 1
18 -7
19 -12
20 -20
21 -9
22 -7
23 -12
24 -20
25 -9
J1 8
0 0
1 0
2 0
3 0
8 0
9 0
10 0
11 0
J2 8
4 0
5 0
6 0
7 0
12 0
13 0
14 0
15 0
J3 2
8 1
18 -30
J4 2
9 1
19 -30
J5 2
10 1
20 -30
J6 2
11 1
21 -30
J7 2
12 1
22 -30
J8 2
13 1
23 -30
J9 2
14 1
24 -30
J10 2
15 1
25 -30
J11 2
0 1
18 -8
J12 2
1 1
19 -8
J13 2
2 1
20 -8
J14 2
3 1
21 -8
J15 2
4 1
22 -8
J16 2
5 1
23 -8
J17 2
6 1
24 -8
J18 2
7 1
25 -8
J19 2
20 1
24 1
J20 2
21 1
25 1
J21 2
18 1
22 1
J22 2
19 1
23 1
J23 9
8 1
9 1
10 1
11 1
12 1
13 1
14 1
15 1
16 -40
G0 1
17 1
