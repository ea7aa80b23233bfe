"""Questions about the method itself, asked through the solver: convergence, errors and the cost of solving."""
