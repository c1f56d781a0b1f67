"""Weights, the inclining test, and the loading conditions."""
