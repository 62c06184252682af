"""The exceptions that the package raises beside Python's own."""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager


class NoTourError(ValueError):
    """No tour keeps the route's constraints, or none was found."""

    __module__ = "swarmtsp"


def in_keywords(message: str) -> str:
    """The core's remedies name the command's flags, such as `--missing 0` for `missing=0`."""

    def with_value(flag: re.Match[str]) -> str:
        name, value = flag.groups()
        return f"{name}={value}" if re.fullmatch(r"-?\d[-+.e\d]*", value) else f'{name}="{value}"'

    values = "distance|format|labels|decimal|missing|columns|encoding|metric"
    words = "exact|tsplib|table|matrix|edges|upper|lower|none|top|side|both|point|comma"
    known = rf"{words}|duration|distance|cp\d+|utf-16le|nan|inf|-?\d+(?:\.\d+)?(?:e[-+]\d+)?"
    message = re.sub(rf"(?<!\S)--({values}) (\w+=[\w=,]*\w|(?:{known})\b)", with_value, message)
    message = re.sub(r"(?<!\S)--(revisit|directed|undirected|force|bound)\b", r"\1=True", message)
    message = re.sub(r"(?<!\S)--costs-sheet\b", "costs_sheet=", message)
    return re.sub(rf"(?<!\S)--({values}|costs|sheet|fix)\b", r"\1=", message)


def warn(message: str, kept: list[str], stacklevel: int = 2) -> None:
    """Raises a warning, and keeps it for the result. `stacklevel` counts as the caller's would."""
    kept.append(message)
    warnings.warn(message, stacklevel=stacklevel + 1)


@contextmanager
def failing_as(kind: type[Exception]) -> Iterator[None]:
    """The core has one error for bad data and for failed runs, so the caller says which it is."""
    try:
        yield
    except RuntimeError as error:
        raise kind(str(error)) from None
