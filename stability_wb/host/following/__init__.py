"""Inputs that are measured on the model at each change: a ship's figures, and picked points."""
