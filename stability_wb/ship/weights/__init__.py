"""Masses and centres of gravity, estimated or from an inclining test."""
