"""Models and results as pictures, with one file for each kind of model."""
