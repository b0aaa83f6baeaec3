"""What engineers read, in English and Portuguese."""
