"""Writes models as .nl files, with Pyomo."""
