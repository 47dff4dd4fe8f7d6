"""Measures the product on the dev sets. `python -m training.accuracy` prints the table."""
