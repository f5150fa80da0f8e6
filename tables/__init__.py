"""The numbers: every table as a function of its arguments. Knows nothing of paper."""

from .catalogue import lookup
from .errors import InputError

__all__ = ["InputError", "lookup"]
