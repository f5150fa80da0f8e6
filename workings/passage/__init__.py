"""A passage: its route, and the sky on each of its days."""
