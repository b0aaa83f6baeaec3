"""Proposals for what a model leaves out."""
