"""The pages of the sight reduction tables."""
