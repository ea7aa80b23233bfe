"""A `Problem`, and the analyses that can be run on any: statics, modes, time steps, buckling and Newton's method."""
