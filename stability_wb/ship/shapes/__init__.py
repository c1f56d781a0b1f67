"""From the shapes that are given to bodies and outlines."""
