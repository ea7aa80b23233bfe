"""Families of elements, each with its one B and its one material law, and the numbering and loading they work on."""
