"""The response to gusts and to the user's heeling levers, and the capsizing moment."""
