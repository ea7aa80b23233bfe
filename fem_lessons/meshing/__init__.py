"""Geometry: nodes and elements that find places and divide themselves, and meshes of simple shapes."""
