"""One textbook formula per function, over a batch of elements."""
