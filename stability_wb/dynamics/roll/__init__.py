"""Roll alone: its period and damping, in a beam sea and in parametric resonance."""
