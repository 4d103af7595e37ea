"""Measurements as the rows of a table, what a model predicts for them, and its score."""
