"""Exercises from a correct text: `making` chooses them, `judging` vouches for them, `sheets` lays them out."""
