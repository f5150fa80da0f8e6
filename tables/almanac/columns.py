"""Columns that several of the almanac's tables share."""

from ..definition import Column
from ..quantities import HOUR_ANGLE, LATITUDE, MINUTES, Choice, Date, Duration, Instant, Number

PLANET_NAMES = ("venus", "mars", "jupiter", "saturn")

UT = Column(
    "ut", Instant(), "UT", "date and time, in UT1", ("gmt", "ut1", "utc", "time", "datetime")
)
DATE = Column("date", Date(), "Date", "day at Greenwich", ("day",))
BODY = Column("body", Choice("planet", PLANET_NAMES), "Planet", "the planet", ("planet",))
GHA = Column("gha", HOUR_ANGLE, "GHA", "Greenwich hour angle", ("greenwich hour angle",))
SHA = Column("sha", HOUR_ANGLE, "SHA", "sidereal hour angle", ("sidereal hour angle",))
DEC = Column("dec", LATITUDE, "Dec", "declination", ("declination", "decl", "declin"))
RA = Column(
    "ra", Duration(period=24), "RA", "right ascension; hours in a frame", ("right ascension",)
)
HP = Column("hp", MINUTES, "HP", "horizontal parallax", ("horizontal parallax", "parallax"))
SD = Column("sd", MINUTES, "SD", "semi-diameter at 12h", ("semi-diameter",))
MAGNITUDE = Column("magnitude", Number(plus=True), "Mag", "visual magnitude", ("mag",))
