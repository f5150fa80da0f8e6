"""The almanac’s thinner editions."""
