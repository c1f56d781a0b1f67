"""The commands: their declarations, their places in the menu, and what they do."""
