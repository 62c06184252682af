"""The exceptions that the package raises beside Python's own."""

from collections.abc import Iterator
from contextlib import contextmanager


class NoTourError(ValueError):
    """No tour keeps the route's constraints, or none was found."""

    __module__ = "swarmtsp"


@contextmanager
def failing_as(kind: type[Exception]) -> Iterator[None]:
    """The core has one error for bad data and for failed runs, so the caller says which it is."""
    try:
        yield
    except RuntimeError as error:
        raise kind(str(error)) from None
