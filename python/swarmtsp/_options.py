"""The options of a search, from keywords."""

import difflib
import functools
import operator
from collections.abc import Mapping
from numbers import Real
from typing import Any, TypeAlias

from numpy.typing import ArrayLike

from swarmtsp import _core
from swarmtsp._arrays import city_numbers, numbers
from swarmtsp._errors import warn

Heuristic: TypeAlias = ArrayLike | tuple[ArrayLike, ArrayLike]

# The core checks the ranges. These only keep a number within its type.
WHOLE_NUMBERS = {
    "agents": 31,
    "threads": 31,
    "islands": 31,
    "seed": 64,
    "iterations": 64,
    "tours": 64,
}
REAL_NUMBERS = ("time_limit", "target")
NAMES = ("algorithm", "preset", "local_search", "backend")
OPTION_NAMES = (*WHOLE_NUMBERS, *REAL_NUMBERS, *NAMES)


@functools.cache
def parameter_names() -> frozenset[str]:
    return frozenset(_core.parameter_names())


def real(name: str, value: object) -> float:
    if not isinstance(value, Real):
        raise TypeError(f"{name} must be a number, not {value!r}")
    return float(value)


def whole(name: str, value: Any, bits: int = 31) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be a whole number, not {value!r}") from None
    if not 0 <= number < 2**bits:
        raise ValueError(f"{name} cannot be {number}")
    return number


def make_options(
    param: Mapping[str, float] | None = None,
    bound: bool = False,
    prove: bool = False,
    **keywords: Any,
) -> _core.Options:
    """None stands for the default. A method's parameters may be keywords, or be in `param`."""
    options = _core.Options()
    options.bound = bool(bound)
    options.prove = bool(prove)
    parameters = {name: real(name, value) for name, value in (param or {}).items()}
    for name, value in keywords.items():
        if name not in OPTION_NAMES and name not in parameter_names():
            close = difflib.get_close_matches(name, [*OPTION_NAMES, *parameter_names()], n=1)
            hint = f"; did you mean {close[0]!r}?" if close else ""
            raise TypeError(f"unexpected keyword argument {name!r}{hint}")
        if value is None:
            continue
        if name == "agents" and isinstance(value, str) and value == "auto":
            options.agents = _core.AUTOMATIC_AGENTS
        elif name in WHOLE_NUMBERS:
            setattr(options, name, whole(name, value, WHOLE_NUMBERS[name]))
        elif name in REAL_NUMBERS:
            setattr(options, name, real(name, value))
        elif name not in NAMES:
            parameters[name] = real(name, value)
        elif isinstance(value, str):
            setattr(options, name, value)
        else:
            raise TypeError(f"{name} must be a string, not {value!r}")
    options.parameters = parameters
    return options


def set_heuristic(options: _core.Options, heuristic: Heuristic | None, cities: int) -> None:
    """It is an n x n array, or a tuple of two n x k arrays: neighbours, and their scores."""
    if heuristic is None:
        return
    if isinstance(heuristic, tuple) and len(heuristic) == 2:
        neighbours = city_numbers(heuristic[0], "the heuristic's neighbours", cities)
        scores = numbers(heuristic[1], "the heuristic's scores")
        if (
            scores.ndim != 2
            or len(scores) != cities
            or scores.shape != neighbours.shape
            or not scores.size
        ):
            raise ValueError(
                f"the heuristic's neighbours and scores must both have the shape ({cities}, k), "
                f"not {neighbours.shape} and {scores.shape}"
            )
        _core.set_heuristic(options, scores, neighbours)
        return
    scores = numbers(heuristic, "the heuristic")
    if scores.shape != (cities, cities):
        raise ValueError(
            f"the heuristic must have the shape ({cities}, {cities}), or be a tuple of neighbours "
            f"and scores, not {scores.shape}"
        )
    _core.set_heuristic(options, scores, None)


def warn_of_unused(options: _core.Options, label: str = "") -> list[str]:
    """For a public function, whose caller the warning then points to."""
    told: list[str] = []
    for warning in options.warnings():
        warn(f"{label}: {warning}" if label else warning, told, stacklevel=3)
    return told
