"""Controls and the redraw loop."""
