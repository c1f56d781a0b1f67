"""The workbench's document objects: their types and properties, and reading and editing them."""
