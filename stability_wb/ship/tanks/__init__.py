"""Tanks: their cavities and capacities, where liquid lies, and its free surface."""
