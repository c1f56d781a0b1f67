"""The limiting KG as tables, charts, words and plain data."""
