"""The rule sets for grain, timber and containers."""
