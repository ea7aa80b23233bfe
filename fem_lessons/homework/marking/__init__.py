"""Marking: files are found, sorted to their students and judged, and then the marks and the feedback are written."""
