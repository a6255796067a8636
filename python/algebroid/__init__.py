"""`python -m algebroid` runs the program that was installed with this package."""

from algebroid_launcher import language_server

__all__ = ["language_server"]
