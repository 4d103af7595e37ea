"""Linearised intervals of a least-squares fit, with an effective sample size."""

import math

import numpy as np
from scipy import special

from kaiclock.arrays import Array


def margins(jacobian: Array, residuals: Array, least_sd: float = 0) -> Array:
    """Half the linearised 95% interval of each parameter; infinite if the data leave it free."""
    freedom = len(residuals) - jacobian.shape[1]
    norms = np.linalg.norm(jacobian, axis=0) + 1e-300
    _, singular, directions = np.linalg.svd(jacobian / norms, full_matrices=False)
    spread = np.linalg.norm(directions / np.maximum(singular, 1e-12)[:, None], axis=0)
    sd = max(math.sqrt(residuals @ residuals / freedom * inflation(residuals)), least_sd)
    with np.errstate(over="ignore"):
        return np.asarray(special.stdtrit(freedom, 0.975) * sd * spread / norms)


def inflation(residuals: Array) -> float:
    """How many points it takes to say as much as one, when neighbouring residuals are alike."""
    alike = residuals[1:] @ residuals[:-1] / (residuals @ residuals + 1e-300)
    return float(np.clip((1 + alike) / (1 - alike), 1, len(residuals) / 4 + 1))
