"""Small models in sympy symbols, solved as formulas. The numeric solver knows nothing of this folder."""
