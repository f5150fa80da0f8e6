"""Reads tabular files: a row to an entry, or a grid with one argument across and one down."""

from .reading import read_sheets

__all__ = ["read_sheets"]
