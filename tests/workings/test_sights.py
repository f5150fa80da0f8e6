"""Timed sights: round trips from PyEphem, textbook problems, and the look-up lines."""

import datetime as dt
import math
import re
from random import Random

import pytest

from sightbook.tables.catalogue import find
from sightbook.workings import work
from support.observer import PLANETS, STARS, Scene, any_scene, apart, scenes

EXACT_MILES = 0.15
"""PyEphem's Moon, and Bennett's refraction above 10°, are about this good together."""
# Miles and degrees: the almanac's roundings, and half a unit for each entry that the method adds.
ERRORS = {
    "haversines": (0.7, 0.3),
    "marine": (0.5, 0.3),
    "air": (1.6, 2.5),
    "air-stars": (1.5, 0.6),
    "concise": (2.5, 2.5),
    "ageton": (3, 0.5),
}


def well_up(scene):
    return 10 < scene.alt < 70


def check_line(scene, working, miles, degrees):
    """The intercept is the difference of PyEphem's altitudes here and where it is plotted from."""
    at = scene._replace(lat=working.answer["assumed_lat"], lon=working.answer["assumed_lon"])
    intercept = 60 * (scene.geocentric_alt - at.geocentric_alt)
    assert working.exact["intercept"] == pytest.approx(intercept, abs=EXACT_MILES), scene
    assert working.answer["intercept"] == pytest.approx(intercept, abs=miles), scene
    assert abs(apart(working.exact["zn"], at.zn)) < 0.02, scene
    assert abs(apart(working.answer["zn"], at.zn)) < degrees, scene


def check_latitude(scene, working, miles=0.5):
    assert working.exact["lat"] == pytest.approx(scene.lat, abs=EXACT_MILES / 60), scene
    assert working.answer["lat"] == pytest.approx(scene.lat, abs=miles / 60), scene
    assert abs(apart(working.answer["zn"], scene.zn)) < 0.4, scene


def any_keys(scene, random, north=15, east=15):
    dr = scene.dr(random.randint(-north, north), random.randint(-east, east))
    return scene.any_reading(random) | scene.any_time(random) | {"dr": dr}


@pytest.mark.parametrize("tables", ERRORS)
def test_intercept_round_trips(tables):
    def served(scene):
        return well_up(scene) and (tables != "air" or abs(scene.dec) < 29.9)

    random = Random(tables)
    for scene in scenes(random, 8, served, STARS if tables == "air-stars" else None):
        working = work("intercept", **any_keys(scene, random), tables=tables)
        doubtful = any("near 90°" in warning for warning in working.warnings)
        miles, degrees = ERRORS[tables]
        check_line(scene, working, 15 if doubtful else miles, degrees)


@pytest.mark.parametrize(
    ("body", "limb"),
    [(body, limb) for body in ("Sun", "Moon") for limb in ("lower", "upper")]
    + [(body, "") for body in (*PLANETS, "Sirius", "Kochab")],
)
@pytest.mark.parametrize("back", [False, True])
def test_every_body_and_limb(body, limb, back):
    scene = next(scenes(Random(f"{body}{limb}{back}"), 1, well_up, [body]))
    keys = scene.reading(limb, back) | {"ut": scene.ut, "dr": scene.dr(9, -7)}
    check_line(scene, work("intercept", **keys), *ERRORS["haversines"])


@pytest.mark.parametrize(
    ("ut", "lon"),
    [
        ("2011-12-31 23:59:59.700", -179.95),
        ("2011-12-31 23:59:30", 179.95),
        ("2012-01-01 00:00:00", -150),
        ("2012-02-29 11:59:58", 30),
        ("2012-06-30 12:00:02", -40),
    ],
)
def test_the_chronometer_at_midnight_noon_and_the_date_line(ut, lon):
    scene = Scene("Sun", dt.datetime.fromisoformat(ut), 0, lon)
    for correction in (-200, 200):
        keys = scene.reading() | scene.chronometer(correction) | {"dr": scene.dr()}
        keys["ship_time"] = f"{scene.local:%H:%M}"
        check_line(scene, work("intercept", **keys), *ERRORS["haversines"])


@pytest.mark.parametrize("ship_time", ["am", "A.M.", "9:05 am", "09:05", "0905", dt.time(9, 5)])
def test_ways_to_give_the_ships_time(ship_time):
    keys = {"body": "Sun", "dr": "20 S 90 W", "date": "1992-02-25", "chronometer": "02:56:17"}
    steps = work("azimuth", **keys, ship_time=ship_time).steps
    assert [step.value for step in steps if step.label == "UT (GMT)"] == ["14:56:17"]


@pytest.mark.parametrize("body", ["Sun", "Moon"])
@pytest.mark.parametrize("start", ["2010-03-10", "2010-09-18"])
def test_a_declination_that_changes_name_within_the_hour(body, start):
    scene = Scene(body, dt.datetime.fromisoformat(start), 35, 0)
    while scene.dec * scene.later(hours=1).dec > 0:
        scene = scene.later(hours=1)
    scene = scene.later(minutes=59)
    scene = max((scene._replace(lon=lon) for lon in range(-180, 180, 30)), key=lambda s: s.alt)
    keys = scene.reading() | {"ut": scene.ut, "dr": scene.dr()}
    check_line(scene, work("intercept", **keys), *ERRORS["haversines"])


@pytest.mark.parametrize("air", [(-15, 1030), (35, 990)])
def test_non_standard_air(air):
    scene = next(scenes(Random(1), 1, lambda scene: 10 < scene.alt < 12, ["Vega"]))
    keys = scene.reading(air=air) | {"ut": scene.ut, "dr": scene.dr()}
    check_line(scene, work("intercept", **keys), 0.3, 0.3)


def test_longitude_round_trips():
    def off_the_meridian(scene):
        return well_up(scene) and abs(math.sin(math.radians(scene.zn))) > 0.7

    random = Random(2)
    for scene in scenes(random, 12, off_the_meridian):
        working = work("longitude", **any_keys(scene, random, north=0))
        miles = 60 * math.cos(math.radians(scene.lat))
        assert abs(apart(working.exact["lon"], scene.lon)) * miles < EXACT_MILES / 0.7, scene
        assert abs(apart(working.answer["lon"], scene.lon)) * miles < 1, scene
        assert abs(apart(working.answer["zn"], scene.zn)) < 0.3, scene


@pytest.mark.parametrize("transit", ["upper", "lower"])
def test_ex_meridian_round_trips(transit):
    def near_transit(scene):
        return scene.at_transit(transit == "lower").later(seconds=random.randint(-900, 900))

    random = Random(transit)
    for scene in scenes(random, 8, well_up, move=near_transit):
        keys = any_keys(scene, random, east=0)
        check_latitude(scene, work("ex-meridian", **keys, transit=transit))


def test_polaris_round_trips_with_a_dr_or_a_longitude_alone():
    random = Random(3)
    for scene in scenes(random, 6, well_up, ["Polaris"], most_lat=67):
        keys = any_keys(scene, random, east=0)
        check_latitude(scene, work("polaris", **keys))
        del keys["dr"]
        check_latitude(scene, work("polaris", **keys, lon=scene.lon))


SUN = {
    "body": "Sun", "limb": "upper", "ut": "1992-11-29 17:47:49", "dr": "26 27.0 N 130 27.0 W",
    "sextant": "28 11.0", "index_correction": 2.3, "height": "10 m",
}  # fmt: skip
MOON = {
    "body": "Moon", "limb": "upper", "date": "1992-02-25", "ship_time": "am",
    "chronometer": "02:56:17", "chronometer_correction": -241, "dr": "20 04.0 S 90 04.0 W",
    "sextant": "52 26.8", "index_correction": 0.6, "height": "19 m",
}  # fmt: skip
MARS = {
    "body": "Mars", "ut": "1992-11-29 20:05:40", "dr": "34 57.0 S 119 50.0 E",
    "sextant": "31 23.1", "index_correction": -0.4, "height": "17 m",
}  # fmt: skip
POLARIS = {
    "ut": "1992-08-31 17:22:26", "dr": "18 00.0 N 178 11.0 E", "sextant": "18 47.4",
    "index_correction": -1.6, "height": "12.5 m",
}  # fmt: skip


@pytest.mark.parametrize(
    ("method", "keys", "key", "book", "tolerance", "zn"),
    [
        ("intercept", SUN, "intercept", -3.4, 0.4, 136.7),
        ("intercept", MOON, "intercept", 2.1, 0.4, 255.9),
        ("longitude", SUN, "lon", -(130 + 32.6 / 60), 0.4 / 60, 136.7),
        ("ex-meridian", MARS, "lat", -(34 + 54.8 / 60), 0.4 / 60, 349.3),
        ("polaris", POLARIS, "lat", 17 + 54.2 / 60, 0.4 / 60, 359.7),
    ],
)
def test_subramaniam_practical_navigation(method, keys, key, book, tolerance, zn):
    working = work(method, **keys)
    for result in (working.answer, working.exact):
        assert result[key] == pytest.approx(book, abs=tolerance)
        assert result["zn"] == pytest.approx(zn, abs=0.2)
    assert not working.warnings


def size(text):
    """A figure without its sign, in units of its last place."""
    if angle := re.search(r"(\d+)°? (\d\d)(?:\.(\d))?\b", text):
        minutes = 60 * int(angle[1]) + int(angle[2])
        return 10 * minutes + int(angle[3]) if angle[3] else minutes
    figure = re.search(r"\d+(?:\.\d+)?", text)
    return int(figure[0].replace(".", "")) if figure else None


# How many units of the last place a reading between entries may differ from the formula's value.
READ_DIRECTLY = "aries sun moon planets stars increments vd-correction dip marine air air-stars"
SLACK = dict.fromkeys(READ_DIRECTLY.split(), 0) | dict.fromkeys(
    ("sun-correction", "star-correction", "planet-correction", "moon-correction", "log-trig"), 1
)


@pytest.mark.parametrize("tables", ["haversines", "marine", "air", "air-stars"])
def test_each_look_up_is_what_the_table_gives_for_its_arguments(tables):
    random, checked = Random(tables), 0
    bodies = ["Spica"] if tables == "air-stars" else ["Sun", "Moon", "Venus", "Spica"]
    for body in bodies:
        scene = next(scenes(random, 1, well_up, [body]))
        working = work("intercept", **any_keys(scene, random), tables=tables)
        for step in (step for step in working.steps if step.table in SLACK):
            table = find(step.table)
            entered = {k: table[k].quantity.read(text) for k, text in step.arguments.items()}
            row = [size(cell[0]) for cell in table.cells(working.settings, **entered).values()]
            nearest = min(abs(size(step.value) - cell) for cell in row if cell is not None)
            assert nearest <= SLACK[step.table], step
            checked += 1
    assert checked >= 5 * len(bodies)


def test_a_lower_limb_that_puts_the_centre_beyond_the_zenith():
    scene = Scene("Sun", dt.datetime(2010, 7, 16), 0, 0).at_transit()
    scene = scene._replace(lat=scene.dec - 0.1)
    keys = scene.reading("upper", back=True) | {"ut": scene.ut, "dr": scene.dr(-30)}
    working = work("intercept", **keys)
    assert working.exact["intercept"] == pytest.approx(30, abs=EXACT_MILES)
    true = next(s.value for s in working.steps if s.label.startswith("True altitude"))
    assert size(true) == pytest.approx(size("89 54.0"), abs=3)  # the table has a mean SD


@pytest.mark.parametrize(
    ("tables", "place"),
    [(tables, "pole") for tables in ERRORS]
    + [(tables, "zenith") for tables in ERRORS if tables != "ageton"],  # it refuses: no bearing
)
def test_the_zenith_and_the_pole_give_finite_answers(tables, place):
    scene = any_scene(Random(4), ["Hamal"]).at_transit()
    scene = scene._replace(lat=scene.dec - 0.01 if place == "zenith" else 90)
    working = work("intercept", **scene.reading(), ut=scene.ut, dr=scene.dr(), tables=tables)
    assert all(map(math.isfinite, [*working.answer.values(), *working.exact.values()]))
    assert not any("nan" in step.value for step in working.steps)
