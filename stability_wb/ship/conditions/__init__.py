"""A loading condition afloat. `interface` lists all that may be asked of one."""
