"""The tables and charts that explain the verdict on each failure mode."""
