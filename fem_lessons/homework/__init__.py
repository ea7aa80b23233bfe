"""Homework in plain files: sheets out, hand-ins back, marks, and a view of the class."""
