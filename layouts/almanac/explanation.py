"""How a sight is worked from the almanac."""

from ..page import Section
from ..prose import Heading, Item, prose_pages
from ..request import Request

_TEXT: list[Item] = [
    Heading("Time"),
    "Enter the daily pages with the Greenwich date and UT1. Time signals give UTC, which is kept "
    "within 0.9 s of UT1; to ignore the difference costs at most 0.2′ of longitude.",
    Heading("Hour angle and declination"),
    "Take the GHA for the whole hour from the daily page. From the page of increments for the "
    "minute (they start on page {increments}) add the increment for the seconds, from the column "
    "of the Sun and planets, of Aries, or of the Moon. For the Moon or a planet, enter the same "
    "page with v and apply the correction with the sign of v. For a star, add its SHA to the GHA "
    "of Aries. LHA is GHA plus east longitude, or less west longitude.",
    "Take the declination for the whole hour, and correct it from the same page with d. Add the "
    "correction to the figure of the declination where d is +, and subtract it where d is −. If "
    "that takes the figure below zero, the name changes.",
    Heading("Altitude"),
    "Apply the index correction and the dip (page {altitude-corrections}) to the sextant reading. "
    "That is the apparent altitude. With it take the correction for the Sun, a star or a planet "
    "from the same page, or below 10° from page {low-altitudes}. Venus and Mars have an extra "
    "correction. The Moon’s is on page {moon-correction}. At low altitudes in hot or cold air, "
    "add that of page {air-correction}. The result is the true altitude, Ho.",
    Heading("Position line"),
    "With latitude L and declination D positive to the north:",
    "**sin Hc = sin L sin D + cos L cos D cos LHA**",
    "**cos Z = (sin D − sin L sin Hc) / (cos L cos Hc)**",
    "The true bearing is Z when LHA is over 180°, and else 360° − Z. The line crosses that bearing "
    "at right angles, Ho − Hc miles from the position used: toward the body if Ho is the greater. "
    "For latitude by Polaris, see page {polaris}.",
]


def explanation_section(request: Request) -> Section:
    return Section("Working a sight", prose_pages(request.paper, "Working a sight", _TEXT))
