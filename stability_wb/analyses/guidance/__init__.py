"""Guidance for the master in heavy weather, by MSC.1/Circ.1228."""
