"""The worked steps of each analysis, and the words that each kind of model brings to them."""
