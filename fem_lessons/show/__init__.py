"""Results as pictures and as worked steps."""
