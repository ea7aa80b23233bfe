"""What the analyses of a model return to a learner: tables, curves and fields, read from a solution."""
