"""One fit to many series, each with its own recipe, protocol and observable."""
