"""Builds `resources/` from a data folder, and measures the result. Not installed."""
