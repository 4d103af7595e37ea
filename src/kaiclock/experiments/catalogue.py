"""Every experiment, in the order of the report."""

from kaiclock.experiments import nights, recipes

EXPERIMENTS = (*recipes.EXPERIMENTS, *nights.EXPERIMENTS)
