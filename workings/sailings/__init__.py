"""The sailings: plane, Mercator, great-circle and composite, and the day's work."""

from .composite import COMPOSITE
from .days_work import DAYS_WORK
from .great_circle import GREAT_CIRCLE
from .mercator import MERCATOR
from .plane import PLANE

METHODS = (PLANE, MERCATOR, GREAT_CIRCLE, COMPOSITE, DAYS_WORK)
