"""The one verdict over a range of designs, and the boundary of those that pass."""
