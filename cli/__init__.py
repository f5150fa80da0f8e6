"""The command line. Commands are thin, and import the heavy libraries only when they run."""

from .app import main

__all__ = ["main"]
