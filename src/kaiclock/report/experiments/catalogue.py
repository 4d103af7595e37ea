"""Every experiment, in the order of the report."""

from kaiclock.report.experiments import nights, recipes

EXPERIMENTS = (*recipes.EXPERIMENTS, *nights.EXPERIMENTS)
