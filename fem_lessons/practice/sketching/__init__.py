"""Sketches: a pad to draw a curve on, and what is wrong with the shape that was drawn."""
