"""A model's formulas as machine code, and as bounds over intervals."""
