"""Reads an almanac's daily pages back from the PDF, and compares them with NOVAS.

Nothing here imports Sightbook or Skyfield, so that a fault of theirs cannot prove itself right.
"""
