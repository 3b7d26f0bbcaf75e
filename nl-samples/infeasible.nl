g3 1 1 0	# problem infeasible
 2 2 1 0 0 	# vars, constraints, objectives, ranges, eqns
 1 0 0 0 0 0	# nonlinear constrs, objs; ccons: lin, nonlin, nd, nzlb
 0 0	# network constraints: nonlinear, linear
 2 0 0 	# nonlinear vars in constraints, objectives, both
 0 0 0 1	# linear network variables; functions; arith, flags
 0 0 0 0 0 	# discrete variables: binary, integer, nonlinear (b,c,o)
 4 2 	# nonzeros in Jacobian, obj. gradient
 6 1	# max name lengths: constraints, variables
 0 0 0 0 0	# common exprs: b,c,o,c1,o1
C0	#disc
o0	#+
o5	#^
v0	#x
n2
o5	#^
v1	#y
n2
C1	#beyond
n0
O0 0	#cost
n0
x2	# initial guess
0 0	#x
1 0	#y
r	#2 ranges (rhs's)
1 1	#disc
2 3	#beyond
b	#2 bounds (on variables)
3	#x
3	#y
k1	#intermediate Jacobian column lengths
2
J0 2	#disc
0 0
1 0
J1 2	#beyond
0 1
1 1
G0 2	#cost
0 1
1 -1
