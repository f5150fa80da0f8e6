"""The sight reduction tables."""
