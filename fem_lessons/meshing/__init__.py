"""Making meshes, before anything is solved: simple shapes, and finer meshes from coarse ones."""
