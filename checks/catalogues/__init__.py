"""Tables of grades and commercial sizes."""
