g3 1 1 0	# problem boilers
 6 4 1 0 1 	# vars, constraints, objectives, ranges, eqns
 0 1 0 0 0 0	# nonlinear constrs, objs; ccons: lin, nonlin, nd, nzlb
 0 0	# network constraints: nonlinear, linear
 0 3 0 	# nonlinear vars in constraints, objectives, both
 0 0 0 1	# linear network variables; functions; arith, flags
 3 0 0 0 0 	# discrete variables: binary, integer, nonlinear (b,c,o)
 9 6 	# nonzeros in Jacobian, obj. gradient
 11 8	# max name lengths: constraints, variables
 0 0 0 0 0	# common exprs: b,c,o,c1,o1
C0	#demand
n0
C1	#capacity[0]
n0
C2	#capacity[1]
n0
C3	#capacity[2]
n0
O0 0	#cost
o54	# sumlist
3	# (n)
o5	#^
v0	#steam[0]
n2
o2	#*
n2
o5	#^
v1	#steam[1]
n2
o2	#*
n1.5
o5	#^
v2	#steam[2]
n2
x0	# initial guess
r	#4 ranges (rhs's)
4 12	#demand
1 0	#capacity[0]
1 0	#capacity[1]
1 0	#capacity[2]
b	#6 bounds (on variables)
2 0	#steam[0]
2 0	#steam[1]
2 0	#steam[2]
0 0 1	#fired[0]
0 0 1	#fired[1]
0 0 1	#fired[2]
k5	#intermediate Jacobian column lengths
2
4
6
7
8
J0 3	#demand
0 1
1 1
2 1
J1 2	#capacity[0]
0 1
3 -10
J2 2	#capacity[1]
1 1
4 -10
J3 2	#capacity[2]
2 1
5 -10
G0 6	#cost
0 0
1 0
2 0
3 20
4 10
5 45
