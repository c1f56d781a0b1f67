"""What every task panel is built on."""
