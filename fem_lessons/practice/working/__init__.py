"""Check my working: the steps of any small model, with blanks."""
