"""Typos: wrong, stray, dropped and swapped characters, which all compete in one ranking."""
