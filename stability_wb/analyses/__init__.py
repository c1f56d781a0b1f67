"""What is worked out across loading conditions and rule sets."""
