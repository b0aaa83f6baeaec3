"""Statics and plane geometry that no standard owns."""
