"""Openings and the deck edge, and the heel at which they go under."""
