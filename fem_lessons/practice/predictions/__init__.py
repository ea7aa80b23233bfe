"""The questions that go before the labs: one file for each lesson, and one function for each lab."""
