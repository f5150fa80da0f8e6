"""Sights and sailings worked from the printed tables, as lists of steps."""

from .methods import work
from .steps import Step, Working

__all__ = ["Step", "Working", "work"]
