"""Python plumbing for every later layer, with no finite elements in it: checks of input, records and tables."""
