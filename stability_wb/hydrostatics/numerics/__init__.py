"""Roots and splines, for curves of levers and levels of liquid."""
