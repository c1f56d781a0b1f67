"""Other designs than the present one: studies, and iterations that can be restored."""
