"""Example inputs, and the program that generates the shed."""
