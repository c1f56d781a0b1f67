"""The rule sets for towing, escorting and anchor handling."""
