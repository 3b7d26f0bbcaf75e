g3 1 1 0	# problem membrane
 5 5 0 0 5 	# vars, constraints, objectives, ranges, eqns
 2 0 0 0 0 0	# nonlinear constrs, objs; ccons: lin, nonlin, nd, nzlb
 0 0	# network constraints: nonlinear, linear
 4 0 0 	# nonlinear vars in constraints, objectives, both
 0 0 0 1	# linear network variables; functions; arith, flags
 0 0 0 0 0 	# discrete variables: binary, integer, nonlinear (b,c,o)
 10 0 	# nonzeros in Jacobian, obj. gradient
 8 7	# max name lengths: constraints, variables
 0 0 0 0 0	# common exprs: b,c,o,c1,o1
C0	#salt
o2	#*
v0	#brine
v1	#osmotic
C1	#permeate
o16	#-
o2	#*
v3	#area
v2	#flux
C2	#water
n0
C3	#driving
n0
C4	#demand
n0
x5	# initial guess
0 6	#brine
1 40	#osmotic
2 0.02	#flux
3 200	#area
4 4	#fresh
r	#5 ranges (rhs's)
4 270	#salt
4 0	#permeate
4 10	#water
4 0.021500000000000002	#driving
4 4	#demand
b	#5 bounds (on variables)
2 0	#brine
2 0	#osmotic
2 0	#flux
0 0 400	#area
2 0	#fresh
k4	#intermediate Jacobian column lengths
2
4
6
7
J0 2	#salt
0 0
1 0
J1 3	#permeate
2 0
3 0
4 1
J2 2	#water
0 1
4 1
J3 2	#driving
1 0.0005
2 1
J4 1	#demand
4 1
