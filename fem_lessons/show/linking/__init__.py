"""Pointing at an element lights up its entries in K, and pointing at an entry lights up the sketch. CSS does it all."""
