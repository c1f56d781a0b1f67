"""The summary, and the criteria with their working."""
