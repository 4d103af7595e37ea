"""Stochastic runs: libRoadRunner's Gillespie method, and our compiled `ssa` engine."""
