"""Waves and wind: spectra, scatter tables and encounter periods."""
