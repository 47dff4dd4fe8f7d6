"""The two-sided cloze network: its shape, its training and its export."""
