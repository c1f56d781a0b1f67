"""Operational limitations and simplified guidance, by section 4 of MSC.1/Circ.1627."""
