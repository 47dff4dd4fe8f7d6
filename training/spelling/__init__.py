"""The spelling ranker: its training text, the habits counted from it, and its fitting."""
