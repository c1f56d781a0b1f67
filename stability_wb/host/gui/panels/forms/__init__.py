"""From an object's fields to editors, and from what was typed back to the object."""
