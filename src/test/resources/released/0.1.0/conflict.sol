jalsolve 0.1.0: proved infeasible; objective 1.00000000000014
13 iterations; violation 2, stationarity 3, gap 4.4e+13
Most violated constraints: _scon[1] by 2.
Conflict (proved): row _scon[1] <= 0, variable _svar[1] >= 1, variable _svar[2] = 2, variable _svar[3] <= 1.
Without any one of these, the others can hold.

Options
3
1
1
0
1
1
3
3
-2.221842145445743E13
1.000000000000137
2.0
0.9999999999999847
objno 0 201
suffix 4 2 13 0 0
ipopt_zL_out
0 2.221842145445843E13
1 2.221842145445743E13
suffix 4 1 13 0 0
ipopt_zU_out
2 -2.221842145445743E13
suffix 0 3 4 171 5
iis
0	non	not in the conflict
1	low	its lower bound is in the conflict
2	fix	its fixed value is in the conflict
3	upp	its upper bound is in the conflict
4	mem	in the conflict
0 1
1 2
2 3
suffix 1 1 4 171 5
iis
0	non	not in the conflict
1	low	its lower bound is in the conflict
2	fix	its fixed value is in the conflict
3	upp	its upper bound is in the conflict
4	mem	in the conflict
0 3
