"""Finding an installed FreeCAD, running a job in it, and installing into it.

Nothing here imports FreeCAD or numpy.
"""
