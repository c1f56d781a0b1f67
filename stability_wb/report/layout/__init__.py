"""How a report is set on a page, whatever the format: type, tables, numbering and paper."""
