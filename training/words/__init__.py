"""Builds and measures the tables of the script and measure-word checks."""
