"""Redundant, missing, wrongly chosen and misplaced words, found by the models rather than by patterns."""
