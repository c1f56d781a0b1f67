"""Shapes from the user's model to the ship frame, and those that are made for the user."""
