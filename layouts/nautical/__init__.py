"""The pages of the nautical tables."""
