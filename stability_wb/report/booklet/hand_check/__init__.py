"""How the master checks a new condition from the tables."""
