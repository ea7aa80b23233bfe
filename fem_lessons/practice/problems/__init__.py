"""The problems, one file for each lesson."""
