"""The pages of the nautical almanac."""
