"""The chapters for reference: drawings, tanks, windage, method and records."""
