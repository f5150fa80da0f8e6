"""The tables of the nautical almanac."""
