"""The sky: ephemeris, places, events and stars. The only code that imports Skyfield."""
