g3 1 1 0	# minimise cube(x) - 12 x with x >= 0, where cube is imported
 1 0 1 0 0
 0 1
 0 0
 0 1 0
 0 1 0 1
 0 0 0 0 0
 0 1
 0 0
 0 0 0 0 0
F0 0 1 cube
O0 0
f0 1
v0
x1
0 1
b
2 0
k0
G0 1
0 -12
