"""What a learner builds, and the results that come back."""
