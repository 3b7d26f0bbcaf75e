jalsolve 0.1.0: optimal solution; objective 4.00000000000072
14 iterations in 2 subproblems; violation 1.1e-13, stationarity 0, gap 1.7e-13

Options
3
1
1
0
1
1
3
3
0.5000000000000295
2.00000000000012
2.00000000000012
1.0000000000000602
objno 0 0
suffix 4 0 13 0 0
ipopt_zL_out
suffix 4 0 13 0 0
ipopt_zU_out
