"""Tables as people save them: encodings, delimiters, decimal marks, headers and units."""
