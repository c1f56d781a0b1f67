"""Failure modes simulated in time, by section 3 of MSC.1/Circ.1627."""
