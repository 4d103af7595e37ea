"""The Kai models against published measurements: one module for each source."""
