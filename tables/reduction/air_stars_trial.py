"""Measures the selected stars: random sights worked from the book, against apparent places.

An error is the miles between the position line and the true position.
"""

import numpy as np

from ..accuracy import Errors
from ..arrays import Array
from ..settings import DEFAULT
from ..sky.places import gha_aries
from ..sky.stars import star_place
from ..triangle import solve
from .air_stars import AIR_STARS, POLARIS_Q, YEARS_EACH_SIDE
from .air_stars_reading import assume, block_at, miles_toward, read_q, read_shift, read_star
from .star_choice import STARS_IN_BLOCK
from .trials import SIGHTS

POLARIS_LATS = (5, 70)

_SEED = 249
_EPHEMERIS_YEARS = (1900, 2050)
_INSTANTS = 200  # shared among the sights, since the cost lies in the Earth's place at each


def trial_epoch(epoch: int) -> int:
    """The nearest epoch whose years all lie within the ephemeris that is always installed."""
    first, last = _EPHEMERIS_YEARS
    return min(max(epoch, first + YEARS_EACH_SIDE), last - YEARS_EACH_SIDE)


def star_errors(epoch: int, lats: Array) -> Errors:
    """Sights of the printed stars, from within half a degree of these whole latitudes."""
    random = np.random.default_rng(_SEED)
    ut, year, gha, lon = _occasions(epoch, random)
    lat = random.choice(lats, SIGHTS) + random.uniform(-0.5, 0.5, SIGHTS)
    lat = np.where(np.abs(lat) > 90, np.copysign(180, lat) - lat, lat)
    at = assume(lat, lon, gha)
    picks = zip(at.lat, at.lha_aries, random.integers(STARS_IN_BLOCK, size=SIGHTS), strict=True)
    star = np.array([block_at(epoch, int(a), int(lha)).stars[i] for a, lha, i in picks])
    hc, zn = read_star(epoch, at, star)
    intercept = 60 * (_altitude(star, ut, lat, lon) - hc)
    moved = intercept + read_shift(epoch, year, at.lat, at.lha_aries).toward(zn)
    return Errors.of(moved - miles_toward(at, lat, lon, zn))


def polaris_errors(epoch: int) -> Errors:
    """Latitudes by Q, between POLARIS_LATS."""
    random = np.random.default_rng(_SEED)
    ut, year, gha, lon = _occasions(epoch, random)
    lat = random.uniform(*POLARIS_LATS, SIGHTS)
    ho = _altitude(np.full(SIGHTS, "Polaris"), ut, lat, lon)
    shift = read_shift(epoch, year, lat, gha + lon)
    return Errors.of(60 * (ho - lat) + read_q(epoch, gha + lon) + shift.toward(0))


def q_latitude_error_arcmin(epoch: int) -> float:
    """The most that is lost between POLARIS_LATS by having one Q for all latitudes."""
    lat, lha = np.array(POLARIS_LATS)[:, None], np.arange(360)
    ho = AIR_STARS.exact(epoch=epoch, lat=lat, lha_aries=lha, star="Polaris")["hc"]
    return float(np.abs(60 * (ho - lat) + POLARIS_Q.exact(epoch=epoch, lha_aries=lha)["q"]).max())


def _occasions(epoch: int, random: np.random.Generator) -> tuple[Array, Array, Array, Array]:
    """The instant, year, GHA Aries and longitude of each sight."""
    years = np.array([epoch - YEARS_EACH_SIDE, epoch + YEARS_EACH_SIDE + 1]) - 1970
    start, end = years.astype("M8[Y]").astype("M8[s]").astype(np.int64)
    ut = random.choice(random.integers(start, end, _INSTANTS), SIGHTS).astype("M8[s]")
    year = ut.astype("M8[Y]").astype(int) + 1970
    return ut, year, gha_aries(ut, DEFAULT), random.uniform(-180, 180, SIGHTS)


def _altitude(star: Array, ut: Array, lat: Array, lon: Array) -> Array:
    place = star_place(star, ut, DEFAULT)
    return solve(lat, place.dec, place.gha + lon).hc
