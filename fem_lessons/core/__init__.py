"""Numerics that know no mechanics."""
