"""Mending an imperfect surface. `pipeline` takes the steps in order."""
