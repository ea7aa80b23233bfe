"""Model files and meshes in, results out."""
