"""The Kai models against the bundled experiments table: a section for each of its experiments."""
