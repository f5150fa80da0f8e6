"""Reading other people's tables, comparing them with ours, and naming the likely fault."""

from .checking import check
from .report import Bias, Fault, Report

__all__ = ["Bias", "Fault", "Report", "check"]
