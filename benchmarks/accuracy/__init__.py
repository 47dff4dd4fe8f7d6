"""Measures the product on the dev sets. `python -m benchmarks.accuracy` prints the table."""
