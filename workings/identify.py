"""Which star or planet was that? Its altitude and bearing give its declination and SHA."""

import math
from typing import NamedTuple

import numpy as np

from ..tables.almanac.stars import STARS
from ..tables.arrays import asind, sind, wrap180
from ..tables.nautical import log_reading
from ..tables.nautical.haversines import HAVERSINES
from ..tables.nautical.logarithms import LOG_TRIG
from ..tables.quantities import HOUR_ANGLE, LATITUDE
from ..tables.settings import Settings
from ..tables.sky.places import place
from ..tables.sky.stars import all_stars, star_place
from ..tables.triangle import solve, true_bearing
from . import spelling
from .altitude import EYE_KEYS, SEXTANT, Altitude, Sextant, exact_altitude, work_altitude
from .bodies import PLANETS, Body, Seen
from .haversine import MeridianAngle, five_places, work_meridian_angle
from .hour_angle import HourAngle, entry, star_time, work_aries, write_gha
from .problem import Key, Problem, with_examples
from .sight import DR, Observation
from .steps import Answer, Method, Part, Working
from .time import TIME_KEYS, Time, work_time

_UNKNOWN = Body("Unknown", "star")
_BEARING_NAMES = ("bearing", "zn", "azimuth")
_LISTED = 4
_DOUBT_DEG = 5  # more than a hand compass and a fair DR account for
_BEARING_DOUBT_DEG = 3
_ALTITUDE_DOUBT_DEG = 1  # a DR that is 60 miles out


class PolarDistance(Part):
    """Declination by haversines."""

    BEARING = "True bearing, Zn"
    LOG_HAV_ZN = "log hav Zn"
    LOG_COS_LAT = "log cos Lat"
    LOG_COS_ALT = "log cos Ho"
    SUM = "Sum, less 20"
    PRODUCT = "nat hav beside it"
    LAT_ALT = "L~Ho (Lat north, subtract)"
    HAV_LAT_ALT = "nat hav L~Ho"
    HAV_POLAR = "nat hav PD"
    POLAR = "North polar distance, PD"
    DEC = "Declination, 90° − PD"


class Sines(Part):
    """Near the meridian: hour angle by sines."""

    LOG_SIN_ZN = "log sin Zn"
    LOG_COS_ALT = "log cos Ho"
    LOG_SEC_DEC = "log sec Dec"
    LOG_SIN_P = "log sin P"
    P = "Meridian angle, P"


class Sidereal(Part):
    """Sidereal hour angle."""

    LHA = "LHA (bearing east, 360° − P)"
    LONGITUDE = "Longitude (E −, W +)"
    GHA = "GHA of the body"
    ARIES = "GHA Aries, to subtract"
    SHA = "SHA"


class Nearest(Part):
    """Nearest stars and planets."""

    PLACE = "SHA and Dec"
    DISTANCE = "Distance"
    BODY = "The body"


class Candidate(NamedTuple):
    """A star or planet, and its distance in degrees from where the body was seen."""

    distance: float
    body: Body
    sha: float
    dec: float


def work(problem: Problem, working: Working) -> None:
    dr, sextant, zn = problem.position("dr"), Sextant.of(problem, _UNKNOWN), _bearing(problem)
    if abs(dr.lat) == 90:
        raise problem.refuse("dr", "at the pole a true bearing has no meaning: check the latitude")
    working.write(Observation.DR, spelling.position(dr))
    ut, settings = work_time(problem, dr.lon, working), working.settings
    true = work_altitude(_UNKNOWN, sextant, ut, working)
    aries = write_gha(working, work_aries(ut, working), "Aries")
    dec = _work_declination(dr.lat, true, zn, working)
    p = _work_meridian_angle(dr.lat, true, zn, dec, working)
    sha = _work_sha(p if zn > 180 else -p, dr.lon, aries, working)
    sky, exact_aries = _sky(ut, settings)
    nearest = _nearest(sky, sha, dec)
    _write_nearest(nearest, ut, working)
    _warn_if_doubtful(nearest, dr.lat, exact_aries + dr.lon, true, working)
    working.answer.update(_answer(nearest, sha, dec))

    # The triangle is the same with altitude for declination, and bearing for hour angle.
    exact_true = exact_altitude(sextant, Seen(0, 0), dr.lat, zn, settings)
    exact_dec, angle = solve(dr.lat, exact_true, zn)
    lha = float(true_bearing(np.nan_to_num(angle), dr.lat < 0, zn))
    exact = (lha - dr.lon - exact_aries) % 360, float(exact_dec)
    working.exact.update(_answer(_nearest(sky, *exact), *exact))


def _bearing(problem: Problem) -> float:
    name, *others = [name for name in _BEARING_NAMES if name in problem] or ["bearing"]
    if others:
        raise problem.refuse(others[0], f"{name} is given too: give only one of them")
    return problem.angle(name, 0, 360) % 360


def _work_declination(lat: float, true: float, zn: float, working: Working) -> float:
    """hav PD = hav Zn cos L cos Ho + hav (L~Ho)."""
    lines, read = PolarDistance, log_reading.zenith_distance(lat, true, zn)
    working.write(lines.BEARING, spelling.bearing(zn))
    working.look_up(lines.LOG_HAV_ZN, five_places(read.log_hav_lha), HAVERSINES, angle=zn)
    working.look_up(lines.LOG_COS_LAT, five_places(read.log_cos_lat), LOG_TRIG, angle=abs(lat))
    working.look_up(lines.LOG_COS_ALT, five_places(read.log_cos_dec), LOG_TRIG, angle=abs(true))
    working.write(lines.SUM, five_places(read.log_product), total=True)
    product = five_places(read.nat_product)
    if math.isnan(read.log_product):
        working.write(lines.PRODUCT, product)
    else:
        working.look_back(lines.PRODUCT, product, HAVERSINES, log=read.log_product)
    working.write(lines.LAT_ALT, spelling.angle(float(read.lat_dec)))
    apart = five_places(read.nat_lat_dec)
    working.look_up(lines.HAV_LAT_ALT, apart, HAVERSINES, angle=read.lat_dec)
    working.write(lines.HAV_POLAR, five_places(read.nat_zenith), total=True)
    polar = float(read.zenith)
    working.look_back(lines.POLAR, spelling.angle(polar), HAVERSINES, natural=read.nat_zenith)
    working.write(lines.DEC, spelling.latitude(90 - polar), total=True)
    return float(LATITUDE.round(90 - polar))


def _work_meridian_angle(lat: float, true: float, zn: float, dec: float, working: Working) -> float:
    """P. Within 30° of the meridian haversines change slowly: sin P = sin Zn cos Ho sec D."""
    acute = 90 - abs(90 - abs(float(wrap180(zn))))
    sin_zn, cos_alt = log_reading.log_sin(acute), log_reading.log_cos(abs(true))
    sec_dec = log_reading.log_sec(abs(dec))
    log_sin_p = round(float(sin_zn + cos_alt + sec_dec - 10), 5)
    if log_sin_p > log_reading.log_sin(30):
        p = work_meridian_angle(lat, dec, 90 - true, working)
        if not math.isnan(p):
            return p
    working.look_up(Sines.LOG_SIN_ZN, five_places(sin_zn), LOG_TRIG, angle=acute)
    working.look_up(Sines.LOG_COS_ALT, five_places(cos_alt), LOG_TRIG, angle=abs(true))
    working.look_up(Sines.LOG_SEC_DEC, five_places(sec_dec), LOG_TRIG, angle=abs(dec))
    working.write(Sines.LOG_SIN_P, five_places(log_sin_p), total=True)
    below = sind(true) < sind(lat) * sind(dec)
    small = 0.0 if math.isnan(log_sin_p) else float(asind(min(10 ** (log_sin_p - 10), 1)))
    p = float(HOUR_ANGLE.round(180 - small if below else small))
    note = "below the pole, from 180°" if below else ""
    if math.isnan(log_sin_p):
        working.write(Sines.P, spelling.angle(p), note)
    else:
        working.look_back(Sines.P, spelling.angle(p), LOG_TRIG, note, sin=log_sin_p)
    return p


def _work_sha(lha: float, lon: float, aries: float, working: Working) -> float:
    gha = lha - float(LATITUDE.round(lon))
    working.write(Sidereal.LHA, spelling.hour_angle(lha))
    working.write(Sidereal.LONGITUDE, spelling.longitude(lon))
    working.write(Sidereal.GHA, spelling.hour_angle(gha), total=True)
    working.write(Sidereal.ARIES, spelling.hour_angle(aries))
    working.write(Sidereal.SHA, spelling.hour_angle(gha - aries), total=True)
    return float(HOUR_ANGLE.round(gha - aries))


def _sky(ut: np.datetime64, settings: Settings) -> tuple[list[Candidate], float]:
    """Every star and planet of the almanac, and GHA Aries."""
    names = list(all_stars())
    stars = star_place(np.array(names), np.full(len(names), ut), settings)
    sky = [
        Candidate(0, Body(name, "star"), float(sha), float(dec))
        for name, sha, dec in zip(names, stars.sha, stars.dec, strict=True)
    ]
    for planet in PLANETS:
        at = place(planet.name, np.array([ut]), settings)
        sky.append(Candidate(0, planet, float(at.sha[0]), float(at.dec[0])))
    return sky, float(stars.gha[0] - stars.sha[0]) % 360


def _nearest(sky: list[Candidate], sha: float, dec: float) -> list[Candidate]:
    apart = 90 - solve(dec, [it.dec for it in sky], [it.sha - sha for it in sky]).hc
    return [sky[i]._replace(distance=float(apart[i])) for i in np.argsort(apart)[:_LISTED]]


def _write_nearest(nearest: list[Candidate], ut: np.datetime64, working: Working) -> None:
    for distance, body, sha, dec in nearest:
        if body.kind == "star":
            when = star_time(body, ut)
            row = entry(working, STARS, star=body.name, ut=when)
            note = f"{body}, mag. {STARS['magnitude'].quantity.text(row['magnitude'])}"
            text = _place(row["sha"], row["dec"])
            working.look_up(Nearest.PLACE, text, STARS, note, star=body.name, ut=when)
        else:
            working.write(Nearest.PLACE, _place(sha, dec), str(body))
        working.write(Nearest.DISTANCE, f"{distance:.1f}°", str(body))
    working.write(Nearest.BODY, str(nearest[0].body), total=True)


def _place(sha: float, dec: float) -> str:
    return f"{spelling.hour_angle(sha)}  {spelling.latitude(dec)}"


def _warn_if_doubtful(
    nearest: list[Candidate], lat: float, lha_aries: float, true: float, working: Working
) -> None:
    """The altitude is measured far better than the bearing, so it can speak for another body."""
    first = nearest[0]
    if first.distance > _DOUBT_DEG:
        working.warnings.append(
            f"The nearest body, {first.body}, is {first.distance:.0f}° away. "
            "Check the time and the DR, and that the bearing is true."
        )
        return
    rivals = [
        it
        for it in nearest[1:]
        if it.distance <= first.distance + _BEARING_DOUBT_DEG
        and abs(solve(lat, it.dec, lha_aries + it.sha).hc - true) < _ALTITUDE_DOUBT_DEG
    ]
    working.warnings += [
        f"{it.body}, {it.distance:.1f}° away, fits the altitude: judge by brightness."
        for it in rivals
    ]


def _answer(nearest: list[Candidate], sha: float, dec: float) -> Answer:
    listed = [{"body": str(it.body), "distance": round(it.distance, 2)} for it in nearest]
    return {"body": str(nearest[0].body), "dec": dec, "sha": sha, "nearest": listed}


IDENTIFY = Method(
    "identify",
    "Star identification",
    with_examples(
        (
            *TIME_KEYS,
            DR,
            Key("bearing", "the body's true bearing", "249"),
            Key("zn", "another name for bearing", "249", optional=True),
            Key("azimuth", "another name for bearing", "249", optional=True),
            SEXTANT,
            *EYE_KEYS,
        ),
        ut='"2027-11-29 14:35:00"',
        chronometer='"02:36:11"',
        sextant='"45 11.2"',
    ),
    work,
    {
        "Star identification": (
            *(Observation, Time, Altitude, HourAngle),
            *(PolarDistance, MeridianAngle, Sines, Sidereal, Nearest),
        )
    },
)
