"""What the verdict asks of the inputs: that none is left unsaid, and none contradicts another."""
