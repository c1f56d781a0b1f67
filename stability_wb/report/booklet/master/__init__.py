"""What the master reads first: the cover, the card, the ship and the notes."""
