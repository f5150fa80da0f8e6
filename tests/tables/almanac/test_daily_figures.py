"""The daily pages' places, transits and ages against ERFA and PyEphem, from 1900 to 2050.

Each comparison gives both sides the same ΔT. Tolerances are in minutes of arc or of time.
"""

import ephem
import erfa
import numpy as np
import pytest

from sightbook.tables import lookup
from sightbook.tables.almanac.columns import PLANET_NAMES
from sightbook.tables.almanac.daily import ARIES_DAILY, MOON_DAILY, PLANETS_DAILY, SUN_DAILY
from sightbook.tables.almanac.hourly import ARIES, MOON, PLANETS, SUN
from sightbook.tables.almanac.stars import STAR_HOUR_ANGLES, STARS
from sightbook.tables.almanac.two_hourly import SUN_V
from sightbook.tables.settings import DEFAULT, Settings
from sightbook.tables.sky.places import magnitude
from sightbook.tables.sky.stars import all_stars, selected_stars

HOUR, DAY = np.timedelta64(1, "h"), np.timedelta64(1, "D")
FIRST, LAST = np.datetime64("1900-01-01T00"), np.datetime64("2050-12-31T23")
DELTA_T_S = 60
TRUE = Settings(sun_gha="true", venus="centre", delta_t=DELTA_T_S)


def sample(count):
    hours = np.random.default_rng(count).integers(0, (LAST - FIRST) // HOUR, count)
    return np.array([FIRST, LAST, *(FIRST + hours * HOUR)])


def apart_arcmin(first, second):
    return np.max(np.abs((first - second + 180) % 360 - 180)) * 60


def pyephem_date(ut):
    return (ut - np.datetime64("1899-12-31T12")) / DAY


def like_pyephem(ut):
    return Settings(venus="centre", delta_t=ephem.delta_t(pyephem_date(ut)))


def erfa_tt(ut):
    return 2415020.0, pyephem_date(ut) + DELTA_T_S / 86400


def erfa_aries(ut):
    return np.degrees(erfa.gst06a(2415020.0, pyephem_date(ut), *erfa_tt(ut)))


def erfa_of_date(vector, ut):
    ra, dec = np.degrees(erfa.c2s(erfa.rxp(erfa.pnm06a(*erfa_tt(ut)), vector)))
    return erfa_aries(ut) - ra, dec


def erfa_sun(ut):
    earth, barycentric, _ = erfa.ufunc.epv00(*erfa_tt(ut))
    distance, toward = erfa.pn(-earth["p"])
    velocity = barycentric["v"] / erfa.DC
    seen = erfa.ab(toward, velocity, distance, np.sqrt(1 - erfa.pm(velocity) ** 2))
    return *erfa_of_date(seen, ut), distance


def test_aries():
    ut = sample(200)
    assert apart_arcmin(ARIES.exact(TRUE, ut=ut)["gha"], erfa_aries(ut)) < 0.001


def test_sun():
    ut = sample(200)
    ours, (gha, dec, _) = SUN.exact(TRUE, ut=ut), erfa_sun(ut)
    assert apart_arcmin(ours["gha"], gha) < 0.002
    assert apart_arcmin(ours["dec"], dec) < 0.002
    mean_gha = 360 * pyephem_date(ut)
    assert apart_arcmin(ours["eot"] / 240, gha - mean_gha) < 0.002


def test_the_adjusted_sun_is_true_at_the_half_hour():
    ut = sample(100)
    half_past = ut + np.timedelta64(30, "m")
    adjusted, true = Settings(delta_t=DELTA_T_S), erfa_sun(half_past)[0]
    assert apart_arcmin(SUN.exact(adjusted, ut=ut)["gha"] + 7.5, true) < 0.002
    assert apart_arcmin(SUN.exact(adjusted, ut=half_past)["gha"], true) < 0.002


@pytest.mark.parametrize(
    ("body", "day"), [("jupiter", "2032-01-01"), ("venus", "2016-06-06"), ("saturn", "2020-01-13")]
)
def test_a_planet_keeps_its_course_behind_the_sun(body, day):
    """PyEphem is good to about 0.03′. Untapered, the bending of light would reach 0.6′."""
    ut = np.datetime64(day) + np.arange(24) * HOUR
    ours = PLANETS.exact(like_pyephem(ut[12]), body=body, ut=ut)
    theirs = [getattr(ephem, body.title())(date) for date in pyephem_date(ut).tolist()]
    assert apart_arcmin(15 * ours["ra"], np.degrees([each.g_ra for each in theirs])) < 0.05
    assert apart_arcmin(ours["dec"], np.degrees([each.g_dec for each in theirs])) < 0.05


def test_the_suns_sd_and_d():
    date = sample(50).astype("M8[D]")
    ours, (_, dec, distance) = SUN_DAILY.exact(TRUE, date=date), erfa_sun(date + 12 * HOUR)
    assert ours["sd"] == pytest.approx(961.18 / 60 / distance, abs=0.001)
    change = 60 * (erfa_sun(date + 13 * HOUR)[1] - dec) * np.sign(dec)
    assert ours["d"] == pytest.approx(change, abs=0.002)


def test_the_suns_v():
    date = sample(50).astype("M8[D]")
    gained = (erfa_sun(date + DAY)[0] - erfa_sun(date)[0] + 180) % 360 - 180
    assert SUN_V.exact(TRUE, date=date)["v"] == pytest.approx(60 * gained / 24, abs=0.001)


def test_moon():
    """ERFA's Moon is Meeus' short series, whose stated worst errors are 18.3″ and 31.7 km."""
    ut = sample(200)
    moon = erfa.moon98(*erfa_tt(ut))
    distance_au = erfa.pm(moon["p"])
    gha, dec = erfa_of_date(moon["p"] - moon["v"] * distance_au[:, None] / erfa.DC, ut)
    ours = MOON.exact(TRUE, ut=ut)
    assert apart_arcmin(ours["gha"], gha) < 0.35
    assert apart_arcmin(ours["dec"], dec) < 0.35
    assert apart_arcmin(ours["hp"] / 60, np.degrees(6378140 / erfa.DAU / distance_au)) < 0.01


def test_the_moons_v_and_d_lead_to_the_next_printed_entry():
    moon = MOON.printed(ut=np.datetime64("2024-09-01T00") + np.arange(720) * HOUR)
    gha, dec = moon["gha"], moon["dec"]
    assert apart_arcmin(gha[:-1] + 14 + (19 + moon["v"][:-1]) / 60, gha[1:]) < 1e-6
    northward = np.where(dec < 0, -moon["d"], moon["d"])
    assert apart_arcmin(dec[:-1] + northward[:-1] / 60, dec[1:]) < 1e-6


@pytest.mark.parametrize("name", ["moon", *PLANET_NAMES])
def test_places_against_pyephem(name):
    for ut in sample(20):
        body, settings = getattr(ephem, name.title())(pyephem_date(ut)), like_pyephem(ut)
        table, which = (MOON, {}) if name == "moon" else (PLANETS, {"body": name})
        ours = table.exact(settings, ut=ut, **which)
        assert apart_arcmin(ours["ra"] * 15, np.degrees(body.g_ra)) < 0.05, ut
        assert apart_arcmin(ours["dec"], np.degrees(body.g_dec)) < 0.05, ut
        assert apart_arcmin(ours["gha"], erfa_aries(ut) - np.degrees(body.g_ra)) < 0.05, ut


def test_all_stars_against_erfa():
    stars, ut = list(all_stars().values()), sample(3)
    ours = STARS.exact(TRUE, star=np.array([[star.name] for star in stars]), ut=ut)
    astrometry, origins = erfa.apci13(*erfa_tt(ut))
    for star, sha, dec in zip(stars, ours["sha"], ours["dec"], strict=True):
        ra0, dec0 = np.radians([star.ra_deg, star.dec_deg])
        motion = np.radians([star.ra_mas_per_year / np.cos(dec0), star.dec_mas_per_year]) / 3.6e6
        at_2000 = erfa.ufunc.pmsafe(
            ra0, dec0, *motion, star.parallax_mas / 1000, 0, *erfa.epj2jd(1991.25), erfa.DJ00, 0
        )[:6]
        ra, expected_dec = erfa.atciq(*at_2000, astrometry)
        apart = erfa.seps(ra - origins, expected_dec, np.radians(-sha), np.radians(dec))
        assert np.degrees(apart).max() * 60 < 0.002, star.name


def test_the_hour_angles_of_the_stars_against_pyephem():
    for name, ut in zip(("Vega", "Acrux", "Sirius", "Dubhe"), sample(2), strict=True):
        theirs, ours = ephem.star(name, pyephem_date(ut)), STAR_HOUR_ANGLES.exact(star=name, ut=ut)
        assert apart_arcmin(ours["gha"], erfa_aries(ut) - np.degrees(theirs.g_ra)) < 0.1
        assert apart_arcmin(ours["dec"], np.degrees(theirs.g_dec)) < 0.05


def test_each_selected_star_is_the_one_that_pyephem_knows_by_that_name():
    assert len(selected_stars()) == 57
    for star in selected_stars():
        theirs = ephem.star({"Al Na'ir": "Alnair"}.get(star.name, star.name))
        theirs.compute(pyephem_date(LAST))
        ours = STARS.exact(star=star.name, ut=LAST)
        apart = erfa.seps(theirs.g_ra, theirs.g_dec, *np.radians([-ours["sha"], ours["dec"]]))
        assert np.degrees(apart) * 60 < 0.05, star.name


def minutes(cell):
    hours, rest = cell.split(":")
    return 60 * int(hours) + float(rest)


@pytest.mark.parametrize("name", ["sun", "moon", *PLANET_NAMES])
def test_transits(name):
    for date in sample(8).astype("M8[D]"):
        table = {"sun": SUN_DAILY, "moon": MOON_DAILY}.get(name, PLANETS_DAILY)
        which = {"body": name} if name in PLANET_NAMES else {}
        ours = table.cells(like_pyephem(date), date=[date], **which)
        greenwich, start = ephem.Observer(), pyephem_date(date)
        searches = {"transit": greenwich.next_transit, "lower_transit": greenwich.next_antitransit}
        for column in searches.keys() & ours.keys():
            expected = 1440 * (searches[column](getattr(ephem, name.title())(), start) - start)
            assert minutes(ours[column][0].split()[0]) == pytest.approx(expected, abs=0.51), date


def test_aries_is_on_the_meridian_at_its_transit():
    date = sample(100).astype("M8[D]")
    seconds = [round(60 * minutes(cell)) for cell in ARIES_DAILY.cells(date=date)["transit"]]
    assert apart_arcmin(erfa_aries(date + np.array(seconds, "m8[s]")), 0) < 0.76  # 3 s of time


def test_the_moons_age_and_phase_at_random_and_next_to_new_moon():
    """Of every fifth new Moon, those nearest to noon are taken, with the days either side."""
    new = np.array([ephem.next_new_moon(day) for day in np.arange(10, 55_100, 147.65)])
    noons = np.rint(new[np.argsort(np.abs(new - np.rint(new)))[:12]]).astype(int)
    close = np.datetime64("1899-12-31") + (noons[:, None] + [-1, 0, 1]).ravel() * DAY
    date = np.concatenate([sample(40).astype("M8[D]"), close])
    ours, noon = MOON_DAILY.exact(date=date), pyephem_date(date) + 0.5
    ages = [day - ephem.previous_new_moon(day) for day in noon]
    assert ours["age"] == pytest.approx(ages, abs=1 / 1440)
    assert ours["illuminated"] == pytest.approx([ephem.Moon(day).phase for day in noon], abs=0.3)


@pytest.mark.parametrize(
    ("name", "brightest", "faintest"),
    [("venus", -5, -2.9), ("mars", -3, 1.9), ("jupiter", -3, -1.6), ("saturn", -0.6, 1.3)],
)
def test_a_magnitude_is_never_missing(name, brightest, faintest):
    """The bounds are the extremes in Mallama and Hilton (2018), widened to a round figure."""
    values = magnitude(name, np.arange(FIRST, LAST, 10 * DAY), DEFAULT)
    assert brightest < values.min() < values.max() < faintest


@pytest.mark.parametrize(
    ("table", "arguments", "printed"),
    [
        ("aries", {"ut": "2002-05-10T02"}, {"gha": 257 + 42.1 / 60}),
        ("sun", {"ut": "2002-05-10T02"}, {"gha": 210 + 54.3 / 60, "dec": 17 + 32.3 / 60}),
        (
            "moon",
            {"ut": "2002-05-10T02", "delta_t": 66},
            {"gha": 235 + 7.0 / 60, "v": 16.0, "dec": 4 + 50.7 / 60, "d": 12.5, "hp": 54.4},
        ),
        (
            "planets",
            {"body": "venus", "ut": "2002-05-10T00"},
            {"gha": 151 + 33.2 / 60, "dec": 23 + 58.3 / 60},
        ),
        (
            "planets-daily",
            {"body": "jupiter", "date": "2002-05-11"},
            {"v": 2.0, "d": 0.0, "magnitude": -2.0, "sha": 256 + 17.0 / 60, "transit": "15:38"},
        ),
        (
            "stars",
            {"star": "Vega", "ut": "2002-05-11T12"},
            {"sha": 80 + 44.6 / 60, "dec": 38 + 46.9 / 60},
        ),
        ("sun", {"ut": "2021-01-02T00"}, {"eot": -234}),
        (
            "moon-daily",
            {"date": "2021-09-17"},
            {
                "transit": "21:37",
                "lower_transit": "09:10",
                "age": 10,
                "illuminated": 86,
                "sd": 15.8,
            },
        ),
    ],
)
def test_the_nautical_almanacs_of_2002_and_2021(table, arguments, printed):
    row = lookup(table, **arguments).iloc[0]
    assert {name: row[name] for name in printed} == pytest.approx(printed, abs=1e-9)
