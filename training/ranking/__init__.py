"""What all rankers share: labelled `rows`, the `trees` and `networks` fitted to them, and their `blend`."""
