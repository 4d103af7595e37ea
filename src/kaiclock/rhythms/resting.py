"""The former name of `fixed_points`."""

from kaiclock.rhythms.fixed_points import fixed_point

__all__ = ["fixed_point"]
