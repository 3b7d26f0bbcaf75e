g3 1 1 0	# problem pendulum
 88 60 1 0 60 	# vars, constraints, objectives, ranges, eqns
 30 1 0 0 0 0	# nonlinear constrs, objs; ccons: lin, nonlin, nd, nzlb
 0 0	# network constraints: nonlinear, linear
 29 59 0 	# nonlinear vars in constraints, objectives, both
 0 0 0 1	# linear network variables; functions; arith, flags
 0 0 0 0 0 	# discrete variables: binary, integer, nonlinear (b,c,o)
 262 30 	# nonzeros in Jacobian, obj. gradient
 11 10	# max name lengths: constraints, variables
 0 0 0 0 0	# common exprs: b,c,o,c1,o1
C0	#pushing[0]
o16	#-
o2	#*
n0.2
o16	#-
o41	#sin
o2	#*
n0.5
v0	#angle[1]
C1	#pushing[1]
o16	#-
o2	#*
n0.2
o16	#-
o41	#sin
o2	#*
n0.5
o0	#+
v0	#angle[1]
v1	#angle[2]
C2	#pushing[2]
o16	#-
o2	#*
n0.2
o16	#-
o41	#sin
o2	#*
n0.5
o0	#+
v1	#angle[2]
v2	#angle[3]
C3	#pushing[3]
o16	#-
o2	#*
n0.2
o16	#-
o41	#sin
o2	#*
n0.5
o0	#+
v2	#angle[3]
v3	#angle[4]
C4	#pushing[4]
o16	#-
o2	#*
n0.2
o16	#-
o41	#sin
o2	#*
n0.5
o0	#+
v3	#angle[4]
v4	#angle[5]
C5	#pushing[5]
o16	#-
o2	#*
n0.2
o16	#-
o41	#sin
o2	#*
n0.5
o0	#+
v4	#angle[5]
v5	#angle[6]
C6	#pushing[6]
o16	#-
o2	#*
n0.2
o16	#-
o41	#sin
o2	#*
n0.5
o0	#+
v5	#angle[6]
v6	#angle[7]
C7	#pushing[7]
o16	#-
o2	#*
n0.2
o16	#-
o41	#sin
o2	#*
n0.5
o0	#+
v6	#angle[7]
v7	#angle[8]
C8	#pushing[8]
o16	#-
o2	#*
n0.2
o16	#-
o41	#sin
o2	#*
n0.5
o0	#+
v7	#angle[8]
v8	#angle[9]
C9	#pushing[9]
o16	#-
o2	#*
n0.2
o16	#-
o41	#sin
o2	#*
n0.5
o0	#+
v8	#angle[9]
v9	#angle[10]
C10	#pushing[10]
o16	#-
o2	#*
n0.2
o16	#-
o41	#sin
o2	#*
n0.5
o0	#+
v9	#angle[10]
v10	#angle[11]
C11	#pushing[11]
o16	#-
o2	#*
n0.2
o16	#-
o41	#sin
o2	#*
n0.5
o0	#+
v10	#angle[11]
v11	#angle[12]
C12	#pushing[12]
o16	#-
o2	#*
n0.2
o16	#-
o41	#sin
o2	#*
n0.5
o0	#+
v11	#angle[12]
v12	#angle[13]
C13	#pushing[13]
o16	#-
o2	#*
n0.2
o16	#-
o41	#sin
o2	#*
n0.5
o0	#+
v12	#angle[13]
v13	#angle[14]
C14	#pushing[14]
o16	#-
o2	#*
n0.2
o16	#-
o41	#sin
o2	#*
n0.5
o0	#+
v13	#angle[14]
v14	#angle[15]
C15	#pushing[15]
o16	#-
o2	#*
n0.2
o16	#-
o41	#sin
o2	#*
n0.5
o0	#+
v14	#angle[15]
v15	#angle[16]
C16	#pushing[16]
o16	#-
o2	#*
n0.2
o16	#-
o41	#sin
o2	#*
n0.5
o0	#+
v15	#angle[16]
v16	#angle[17]
C17	#pushing[17]
o16	#-
o2	#*
n0.2
o16	#-
o41	#sin
o2	#*
n0.5
o0	#+
v16	#angle[17]
v17	#angle[18]
C18	#pushing[18]
o16	#-
o2	#*
n0.2
o16	#-
o41	#sin
o2	#*
n0.5
o0	#+
v17	#angle[18]
v18	#angle[19]
C19	#pushing[19]
o16	#-
o2	#*
n0.2
o16	#-
o41	#sin
o2	#*
n0.5
o0	#+
v18	#angle[19]
v19	#angle[20]
C20	#pushing[20]
o16	#-
o2	#*
n0.2
o16	#-
o41	#sin
o2	#*
n0.5
o0	#+
v19	#angle[20]
v20	#angle[21]
C21	#pushing[21]
o16	#-
o2	#*
n0.2
o16	#-
o41	#sin
o2	#*
n0.5
o0	#+
v20	#angle[21]
v21	#angle[22]
C22	#pushing[22]
o16	#-
o2	#*
n0.2
o16	#-
o41	#sin
o2	#*
n0.5
o0	#+
v21	#angle[22]
v22	#angle[23]
C23	#pushing[23]
o16	#-
o2	#*
n0.2
o16	#-
o41	#sin
o2	#*
n0.5
o0	#+
v22	#angle[23]
v23	#angle[24]
C24	#pushing[24]
o16	#-
o2	#*
n0.2
o16	#-
o41	#sin
o2	#*
n0.5
o0	#+
v23	#angle[24]
v24	#angle[25]
C25	#pushing[25]
o16	#-
o2	#*
n0.2
o16	#-
o41	#sin
o2	#*
n0.5
o0	#+
v24	#angle[25]
v25	#angle[26]
C26	#pushing[26]
o16	#-
o2	#*
n0.2
o16	#-
o41	#sin
o2	#*
n0.5
o0	#+
v25	#angle[26]
v26	#angle[27]
C27	#pushing[27]
o16	#-
o2	#*
n0.2
o16	#-
o41	#sin
o2	#*
n0.5
o0	#+
v26	#angle[27]
v27	#angle[28]
C28	#pushing[28]
o16	#-
o2	#*
n0.2
o16	#-
o41	#sin
o2	#*
n0.5
o0	#+
v27	#angle[28]
v28	#angle[29]
C29	#pushing[29]
o16	#-
o2	#*
n0.2
o16	#-
o41	#sin
o2	#*
n0.5
o0	#+
v28	#angle[29]
n3.141592653589793
C30	#turning[0]
n0
C31	#turning[1]
n0
C32	#turning[2]
n0
C33	#turning[3]
n0
C34	#turning[4]
n0
C35	#turning[5]
n0
C36	#turning[6]
n0
C37	#turning[7]
n0
C38	#turning[8]
n0
C39	#turning[9]
n0
C40	#turning[10]
n0
C41	#turning[11]
n0
C42	#turning[12]
n0
C43	#turning[13]
n0
C44	#turning[14]
n0
C45	#turning[15]
n0
C46	#turning[16]
n0
C47	#turning[17]
n0
C48	#turning[18]
n0
C49	#turning[19]
n0
C50	#turning[20]
n0
C51	#turning[21]
n0
C52	#turning[22]
n0
C53	#turning[23]
n0
C54	#turning[24]
n0
C55	#turning[25]
n0
C56	#turning[26]
n0
C57	#turning[27]
n0
C58	#turning[28]
n0
C59	#turning[29]
n0
O0 0	#effort
o2	#*
n0.2
o54	# sumlist
30	# (n)
o5	#^
v29	#torque[0]
n2
o5	#^
v30	#torque[1]
n2
o5	#^
v31	#torque[2]
n2
o5	#^
v32	#torque[3]
n2
o5	#^
v33	#torque[4]
n2
o5	#^
v34	#torque[5]
n2
o5	#^
v35	#torque[6]
n2
o5	#^
v36	#torque[7]
n2
o5	#^
v37	#torque[8]
n2
o5	#^
v38	#torque[9]
n2
o5	#^
v39	#torque[10]
n2
o5	#^
v40	#torque[11]
n2
o5	#^
v41	#torque[12]
n2
o5	#^
v42	#torque[13]
n2
o5	#^
v43	#torque[14]
n2
o5	#^
v44	#torque[15]
n2
o5	#^
v45	#torque[16]
n2
o5	#^
v46	#torque[17]
n2
o5	#^
v47	#torque[18]
n2
o5	#^
v48	#torque[19]
n2
o5	#^
v49	#torque[20]
n2
o5	#^
v50	#torque[21]
n2
o5	#^
v51	#torque[22]
n2
o5	#^
v52	#torque[23]
n2
o5	#^
v53	#torque[24]
n2
o5	#^
v54	#torque[25]
n2
o5	#^
v55	#torque[26]
n2
o5	#^
v56	#torque[27]
n2
o5	#^
v57	#torque[28]
n2
o5	#^
v58	#torque[29]
n2
x88	# initial guess
0 0.10471975511965977	#angle[1]
1 0.20943951023931953	#angle[2]
2 0.3141592653589793	#angle[3]
3 0.41887902047863906	#angle[4]
4 0.5235987755982988	#angle[5]
5 0.6283185307179586	#angle[6]
6 0.7330382858376184	#angle[7]
7 0.8377580409572781	#angle[8]
8 0.9424777960769379	#angle[9]
9 1.0471975511965976	#angle[10]
10 1.1519173063162573	#angle[11]
11 1.2566370614359172	#angle[12]
12 1.3613568165555772	#angle[13]
13 1.4660765716752369	#angle[14]
14 1.5707963267948963	#angle[15]
15 1.6755160819145563	#angle[16]
16 1.7802358370342162	#angle[17]
17 1.8849555921538759	#angle[18]
18 1.9896753472735356	#angle[19]
19 2.0943951023931953	#angle[20]
20 2.199114857512855	#angle[21]
21 2.3038346126325147	#angle[22]
22 2.4085543677521746	#angle[23]
23 2.5132741228718345	#angle[24]
24 2.6179938779914944	#angle[25]
25 2.7227136331111543	#angle[26]
26 2.827433388230814	#angle[27]
27 2.9321531433504737	#angle[28]
28 3.0368728984701336	#angle[29]
29 0	#torque[0]
30 0	#torque[1]
31 0	#torque[2]
32 0	#torque[3]
33 0	#torque[4]
34 0	#torque[5]
35 0	#torque[6]
36 0	#torque[7]
37 0	#torque[8]
38 0	#torque[9]
39 0	#torque[10]
40 0	#torque[11]
41 0	#torque[12]
42 0	#torque[13]
43 0	#torque[14]
44 0	#torque[15]
45 0	#torque[16]
46 0	#torque[17]
47 0	#torque[18]
48 0	#torque[19]
49 0	#torque[20]
50 0	#torque[21]
51 0	#torque[22]
52 0	#torque[23]
53 0	#torque[24]
54 0	#torque[25]
55 0	#torque[26]
56 0	#torque[27]
57 0	#torque[28]
58 0	#torque[29]
59 0	#speed[1]
60 0	#speed[2]
61 0	#speed[3]
62 0	#speed[4]
63 0	#speed[5]
64 0	#speed[6]
65 0	#speed[7]
66 0	#speed[8]
67 0	#speed[9]
68 0	#speed[10]
69 0	#speed[11]
70 0	#speed[12]
71 0	#speed[13]
72 0	#speed[14]
73 0	#speed[15]
74 0	#speed[16]
75 0	#speed[17]
76 0	#speed[18]
77 0	#speed[19]
78 0	#speed[20]
79 0	#speed[21]
80 0	#speed[22]
81 0	#speed[23]
82 0	#speed[24]
83 0	#speed[25]
84 0	#speed[26]
85 0	#speed[27]
86 0	#speed[28]
87 0	#speed[29]
r	#60 ranges (rhs's)
4 0.0	#pushing[0]
4 0.0	#pushing[1]
4 0.0	#pushing[2]
4 0.0	#pushing[3]
4 0.0	#pushing[4]
4 0.0	#pushing[5]
4 0.0	#pushing[6]
4 0.0	#pushing[7]
4 0.0	#pushing[8]
4 0.0	#pushing[9]
4 0.0	#pushing[10]
4 0.0	#pushing[11]
4 0.0	#pushing[12]
4 0.0	#pushing[13]
4 0.0	#pushing[14]
4 0.0	#pushing[15]
4 0.0	#pushing[16]
4 0.0	#pushing[17]
4 0.0	#pushing[18]
4 0.0	#pushing[19]
4 0.0	#pushing[20]
4 0.0	#pushing[21]
4 0.0	#pushing[22]
4 0.0	#pushing[23]
4 0.0	#pushing[24]
4 0.0	#pushing[25]
4 0.0	#pushing[26]
4 0.0	#pushing[27]
4 0.0	#pushing[28]
4 0.0	#pushing[29]
4 0.0	#turning[0]
4 0.0	#turning[1]
4 0.0	#turning[2]
4 0.0	#turning[3]
4 0.0	#turning[4]
4 0.0	#turning[5]
4 0.0	#turning[6]
4 0.0	#turning[7]
4 0.0	#turning[8]
4 0.0	#turning[9]
4 0.0	#turning[10]
4 0.0	#turning[11]
4 0.0	#turning[12]
4 0.0	#turning[13]
4 0.0	#turning[14]
4 0.0	#turning[15]
4 0.0	#turning[16]
4 0.0	#turning[17]
4 0.0	#turning[18]
4 0.0	#turning[19]
4 0.0	#turning[20]
4 0.0	#turning[21]
4 0.0	#turning[22]
4 0.0	#turning[23]
4 0.0	#turning[24]
4 0.0	#turning[25]
4 0.0	#turning[26]
4 0.0	#turning[27]
4 0.0	#turning[28]
4 -3.141592653589793	#turning[29]
b	#88 bounds (on variables)
3	#angle[1]
3	#angle[2]
3	#angle[3]
3	#angle[4]
3	#angle[5]
3	#angle[6]
3	#angle[7]
3	#angle[8]
3	#angle[9]
3	#angle[10]
3	#angle[11]
3	#angle[12]
3	#angle[13]
3	#angle[14]
3	#angle[15]
3	#angle[16]
3	#angle[17]
3	#angle[18]
3	#angle[19]
3	#angle[20]
3	#angle[21]
3	#angle[22]
3	#angle[23]
3	#angle[24]
3	#angle[25]
3	#angle[26]
3	#angle[27]
3	#angle[28]
3	#angle[29]
0 -1 1	#torque[0]
0 -1 1	#torque[1]
0 -1 1	#torque[2]
0 -1 1	#torque[3]
0 -1 1	#torque[4]
0 -1 1	#torque[5]
0 -1 1	#torque[6]
0 -1 1	#torque[7]
0 -1 1	#torque[8]
0 -1 1	#torque[9]
0 -1 1	#torque[10]
0 -1 1	#torque[11]
0 -1 1	#torque[12]
0 -1 1	#torque[13]
0 -1 1	#torque[14]
0 -1 1	#torque[15]
0 -1 1	#torque[16]
0 -1 1	#torque[17]
0 -1 1	#torque[18]
0 -1 1	#torque[19]
0 -1 1	#torque[20]
0 -1 1	#torque[21]
0 -1 1	#torque[22]
0 -1 1	#torque[23]
0 -1 1	#torque[24]
0 -1 1	#torque[25]
0 -1 1	#torque[26]
0 -1 1	#torque[27]
0 -1 1	#torque[28]
0 -1 1	#torque[29]
3	#speed[1]
3	#speed[2]
3	#speed[3]
3	#speed[4]
3	#speed[5]
3	#speed[6]
3	#speed[7]
3	#speed[8]
3	#speed[9]
3	#speed[10]
3	#speed[11]
3	#speed[12]
3	#speed[13]
3	#speed[14]
3	#speed[15]
3	#speed[16]
3	#speed[17]
3	#speed[18]
3	#speed[19]
3	#speed[20]
3	#speed[21]
3	#speed[22]
3	#speed[23]
3	#speed[24]
3	#speed[25]
3	#speed[26]
3	#speed[27]
3	#speed[28]
3	#speed[29]
k87	#intermediate Jacobian column lengths
4
8
12
16
20
24
28
32
36
40
44
48
52
56
60
64
68
72
76
80
84
88
92
96
100
104
108
112
116
117
118
119
120
121
122
123
124
125
126
127
128
129
130
131
132
133
134
135
136
137
138
139
140
141
142
143
144
145
146
150
154
158
162
166
170
174
178
182
186
190
194
198
202
206
210
214
218
222
226
230
234
238
242
246
250
254
258
J0 3	#pushing[0]
0 0
29 -0.2
59 1
J1 5	#pushing[1]
0 0
1 0
30 -0.2
59 -1
60 1
J2 5	#pushing[2]
1 0
2 0
31 -0.2
60 -1
61 1
J3 5	#pushing[3]
2 0
3 0
32 -0.2
61 -1
62 1
J4 5	#pushing[4]
3 0
4 0
33 -0.2
62 -1
63 1
J5 5	#pushing[5]
4 0
5 0
34 -0.2
63 -1
64 1
J6 5	#pushing[6]
5 0
6 0
35 -0.2
64 -1
65 1
J7 5	#pushing[7]
6 0
7 0
36 -0.2
65 -1
66 1
J8 5	#pushing[8]
7 0
8 0
37 -0.2
66 -1
67 1
J9 5	#pushing[9]
8 0
9 0
38 -0.2
67 -1
68 1
J10 5	#pushing[10]
9 0
10 0
39 -0.2
68 -1
69 1
J11 5	#pushing[11]
10 0
11 0
40 -0.2
69 -1
70 1
J12 5	#pushing[12]
11 0
12 0
41 -0.2
70 -1
71 1
J13 5	#pushing[13]
12 0
13 0
42 -0.2
71 -1
72 1
J14 5	#pushing[14]
13 0
14 0
43 -0.2
72 -1
73 1
J15 5	#pushing[15]
14 0
15 0
44 -0.2
73 -1
74 1
J16 5	#pushing[16]
15 0
16 0
45 -0.2
74 -1
75 1
J17 5	#pushing[17]
16 0
17 0
46 -0.2
75 -1
76 1
J18 5	#pushing[18]
17 0
18 0
47 -0.2
76 -1
77 1
J19 5	#pushing[19]
18 0
19 0
48 -0.2
77 -1
78 1
J20 5	#pushing[20]
19 0
20 0
49 -0.2
78 -1
79 1
J21 5	#pushing[21]
20 0
21 0
50 -0.2
79 -1
80 1
J22 5	#pushing[22]
21 0
22 0
51 -0.2
80 -1
81 1
J23 5	#pushing[23]
22 0
23 0
52 -0.2
81 -1
82 1
J24 5	#pushing[24]
23 0
24 0
53 -0.2
82 -1
83 1
J25 5	#pushing[25]
24 0
25 0
54 -0.2
83 -1
84 1
J26 5	#pushing[26]
25 0
26 0
55 -0.2
84 -1
85 1
J27 5	#pushing[27]
26 0
27 0
56 -0.2
85 -1
86 1
J28 5	#pushing[28]
27 0
28 0
57 -0.2
86 -1
87 1
J29 3	#pushing[29]
28 0
58 -0.2
87 -1
J30 2	#turning[0]
0 1
59 -0.1
J31 4	#turning[1]
0 -1
1 1
59 -0.1
60 -0.1
J32 4	#turning[2]
1 -1
2 1
60 -0.1
61 -0.1
J33 4	#turning[3]
2 -1
3 1
61 -0.1
62 -0.1
J34 4	#turning[4]
3 -1
4 1
62 -0.1
63 -0.1
J35 4	#turning[5]
4 -1
5 1
63 -0.1
64 -0.1
J36 4	#turning[6]
5 -1
6 1
64 -0.1
65 -0.1
J37 4	#turning[7]
6 -1
7 1
65 -0.1
66 -0.1
J38 4	#turning[8]
7 -1
8 1
66 -0.1
67 -0.1
J39 4	#turning[9]
8 -1
9 1
67 -0.1
68 -0.1
J40 4	#turning[10]
9 -1
10 1
68 -0.1
69 -0.1
J41 4	#turning[11]
10 -1
11 1
69 -0.1
70 -0.1
J42 4	#turning[12]
11 -1
12 1
70 -0.1
71 -0.1
J43 4	#turning[13]
12 -1
13 1
71 -0.1
72 -0.1
J44 4	#turning[14]
13 -1
14 1
72 -0.1
73 -0.1
J45 4	#turning[15]
14 -1
15 1
73 -0.1
74 -0.1
J46 4	#turning[16]
15 -1
16 1
74 -0.1
75 -0.1
J47 4	#turning[17]
16 -1
17 1
75 -0.1
76 -0.1
J48 4	#turning[18]
17 -1
18 1
76 -0.1
77 -0.1
J49 4	#turning[19]
18 -1
19 1
77 -0.1
78 -0.1
J50 4	#turning[20]
19 -1
20 1
78 -0.1
79 -0.1
J51 4	#turning[21]
20 -1
21 1
79 -0.1
80 -0.1
J52 4	#turning[22]
21 -1
22 1
80 -0.1
81 -0.1
J53 4	#turning[23]
22 -1
23 1
81 -0.1
82 -0.1
J54 4	#turning[24]
23 -1
24 1
82 -0.1
83 -0.1
J55 4	#turning[25]
24 -1
25 1
83 -0.1
84 -0.1
J56 4	#turning[26]
25 -1
26 1
84 -0.1
85 -0.1
J57 4	#turning[27]
26 -1
27 1
85 -0.1
86 -0.1
J58 4	#turning[28]
27 -1
28 1
86 -0.1
87 -0.1
J59 2	#turning[29]
28 -1
87 -0.1
G0 30	#effort
29 0
30 0
31 0
32 0
33 0
34 0
35 0
36 0
37 0
38 0
39 0
40 0
41 0
42 0
43 0
44 0
45 0
46 0
47 0
48 0
49 0
50 0
51 0
52 0
53 0
54 0
55 0
56 0
57 0
58 0
