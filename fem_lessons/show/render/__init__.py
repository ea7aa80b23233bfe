"""From descriptions to SVG, PNG, HTML, LaTeX and plain text."""
