"""What the user enters, as records, and the tables from which some are read."""
