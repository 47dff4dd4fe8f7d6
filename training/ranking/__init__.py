"""What every ranker's training shares: labelled `rows`, the `trees` and `networks` fitted to them, and their `blend`."""
