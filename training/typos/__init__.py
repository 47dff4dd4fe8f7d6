"""The typo models: their training text, the noise model counted from it, the screen and the ranker."""
