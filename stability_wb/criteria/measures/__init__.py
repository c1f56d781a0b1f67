"""What many rule sets measure on the righting curve, and the charts of it."""
