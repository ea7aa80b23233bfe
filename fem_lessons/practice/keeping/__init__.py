"""The file behind a learner's record: where it lies, its format, and writing it without loss."""
