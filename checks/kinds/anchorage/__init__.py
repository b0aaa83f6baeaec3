"""What the checks of cast-in and bonded anchors share."""
