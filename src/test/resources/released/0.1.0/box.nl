g3 1 1 0	# problem box
 3 1 1 0 0 	# vars, constraints, objectives, ranges, eqns
 1 1 0 0 0 0	# nonlinear constrs, objs; ccons: lin, nonlin, nd, nzlb
 0 0	# network constraints: nonlinear, linear
 3 3 3 	# nonlinear vars in constraints, objectives, both
 0 0 0 1	# linear network variables; functions; arith, flags
 0 0 0 0 0 	# discrete variables: binary, integer, nonlinear (b,c,o)
 3 3 	# nonzeros in Jacobian, obj. gradient
 6 6	# max name lengths: constraints, variables
 0 0 0 0 0	# common exprs: b,c,o,c1,o1
C0	#card
o0	#+
o2	#*
v0	#length
v1	#width
o2	#*
o2	#*
n2
v2	#height
o0	#+
v0	#length
v1	#width
O0 1	#volume
o2	#*
o2	#*
v0	#length
v1	#width
v2	#height
x3	# initial guess
0 1	#length
1 1	#width
2 1	#height
r	#1 ranges (rhs's)
1 12	#card
b	#3 bounds (on variables)
2 0	#length
2 0	#width
2 0	#height
k2	#intermediate Jacobian column lengths
1
2
J0 3	#card
0 0
1 0
2 0
G0 3	#volume
0 0
1 0
2 0
