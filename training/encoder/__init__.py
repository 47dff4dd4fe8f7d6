"""The pretrained encoder: its vocabulary, its export in integers, and adapters trained through that export."""
