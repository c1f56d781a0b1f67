"""Tables, charts and drawings that the booklet, FreeCAD and the command line share."""
