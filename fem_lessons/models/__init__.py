"""What a learner builds. Each model checks its arguments and builds a `Problem`, which the analyses solve."""
