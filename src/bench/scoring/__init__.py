"""Runs solvers and judges their answers. Needs only the standard library, gcc and the AMPL Solver Library."""
