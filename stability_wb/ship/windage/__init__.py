"""What stands above the water: the area that the wind acts on, and the ice on it."""
