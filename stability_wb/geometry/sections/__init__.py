"""Closing a hull section by section, where its surface cannot be mended or has wells in it."""
