"""Ships whose latitude and longitude change evenly, and the sky from them by PyEphem."""

import math

import ephem
import numpy as np

from sightbook.workings.passage.voyage import ShipDay

HOUR = np.timedelta64(1, "h")


class SteadyShip:
    """As much of a voyage as the day pages use. `daily` is the change of position in a day."""

    speed_knots = 6

    def __init__(self, date, days, start, daily=(0, 0)):
        self.depart = np.datetime64(date, "ms") + 12 * HOUR - round(start[1] / 15) * HOUR
        self.arrive = self.depart + 24 * (days - 1) * HOUR
        self.start, self.daily = start, daily
        self.days = []
        for ut in self.depart + 24 * HOUR * np.arange(days):
            zone = -round(float(self.position_at(ut)[1]) / 15)
            self.days.append(ShipDay((ut - zone * HOUR).astype("M8[D]"), zone))

    def position_at(self, ut):
        days = (ut - self.depart) / (24 * HOUR)
        lat, lon = (at + rate * days for at, rate in zip(self.start, self.daily, strict=True))
        return lat, (lon + 180) % 360 - 180

    def course_at(self, ut):
        return np.full(np.shape(ut), math.degrees(math.atan2(*self.daily[::-1])) % 360)


def seen(ship, name, ut, pressure=0):
    """PyEphem's body from the ship: altitude, bearing and radius, in degrees."""
    observer = ephem.Observer()
    observer.lat, observer.lon = (math.radians(angle) for angle in ship.position_at(ut))
    observer.date, observer.pressure, observer.temp = ut.astype("M8[ms]").item(), pressure, 10
    spelt = {"Al Na'ir": "Alnair", "Al Na’ir": "Alnair"}.get(name, name)
    body = getattr(ephem, name)() if hasattr(ephem, name) else ephem.star(spelt)
    body.compute(observer)
    return math.degrees(body.alt), math.degrees(body.az), math.degrees(body.radius)
