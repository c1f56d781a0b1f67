"""Triangles to a clean body cut into stations: file readers, repair and slicing."""

from stability_wb.geometry.body import Body
from stability_wb.geometry.findings import Finding, HullError
from stability_wb.geometry.ship_frame import load_hull, read_triangles
from stability_wb.geometry.stations import Stations

__all__ = ["Body", "Finding", "HullError", "Stations", "load_hull", "read_triangles"]
