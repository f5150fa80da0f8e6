"""The traverse table against Norie's and mpmath."""

import mpmath
import numpy as np
import pytest

from sightbook.tables import InputError, lookup
from sightbook.tables.nautical.traverse import TRAVERSE


@pytest.mark.parametrize(
    ("course", "distance", "dlat", "dep"),
    [(68, 84, 31.5, 77.9), (17, 451, 431.3, 131.9), (5, 188, 187.3, 16.4)],
)
def test_nories_entries_in_every_quadrant(course, distance, dlat, dep):
    courses = [course, 180 - course, 180 + course, 360 - course]
    frame = lookup("traverse", course=courses, distance=distance)
    assert frame["dlat"].tolist() == [dlat, -dlat, -dlat, dlat]
    assert frame["dep"].tolist() == [dep, dep, -dep, -dep]


def test_every_entry_in_whole_number_arithmetic():
    scale, miles = 10**25, range(1, 601)
    for course in range(91):
        printed = TRAVERSE.printed(course=course, distance=miles)
        for name, function in (("dlat", mpmath.cospi), ("dep", mpmath.sinpi)):
            with mpmath.workdps(40):
                ratio = int(mpmath.nint(function(mpmath.mpf(course) / 180) * scale))
            tenths = [(10 * mile * ratio + scale // 2) // scale for mile in miles]
            assert printed[name].tolist() == [tenth / 10 for tenth in tenths]


def test_any_course_and_distance_come_back_from_their_legs():
    random = np.random.default_rng(3)
    course, distance = random.uniform(0, 360, 500), random.uniform(0.1, 9000, 500)
    frame = lookup("traverse", course=course, distance=distance)
    run = distance * np.exp(1j * np.radians(course))
    assert np.abs(frame["dlat"] + 1j * frame["dep"] - run).max() <= 0.05 * 2**0.5


@pytest.mark.parametrize(("course", "distance"), [(361, 1), (-1, 1), (10, -1)])
def test_refusals(course, distance):
    with pytest.raises(InputError, match="out of range"):
        lookup("traverse", course=course, distance=distance)
