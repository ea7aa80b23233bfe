"""The drawing board. Python owns the drawing, solves it and draws it. The browser only points."""
