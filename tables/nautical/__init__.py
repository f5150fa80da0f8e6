"""The nautical tables."""
