"""CAD files and FreeCAD documents, read without running anything in them."""
