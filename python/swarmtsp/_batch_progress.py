"""How far a batch has come."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import timedelta


@dataclass(frozen=True)
class BatchProgress:
    """What the `progress` of `solve_many` gets."""

    __module__ = "swarmtsp"

    finished: int
    total: int
    seconds: float
    seconds_left: float | None
    """An estimate. None until an instance has been solved."""


def show(now: BatchProgress) -> None:
    line = f"{now.finished} of {now.total} instances"
    if now.seconds_left is not None:
        line += f", {timedelta(seconds=round(now.seconds_left))} left"
    print(f"\r{line:<50}", end="", file=sys.stderr, flush=True)


@contextmanager
def progress_reporter(
    progress: bool | Callable[[BatchProgress], object], total: int
) -> Iterator[Callable[[int, float | None], object] | None]:
    """Gives the function that the core calls, and makes the last call itself."""
    if progress is False or progress is None:
        yield None
        return
    listener = show if progress is True else progress
    if not callable(listener):
        raise TypeError(f"progress must be True, False or a function, not {progress!r}")
    start = time.monotonic()

    def tell(finished: int, seconds_left: float | None) -> None:
        listener(BatchProgress(finished, total, time.monotonic() - start, seconds_left))

    try:
        yield tell
        tell(total, 0.0)
    finally:
        if progress is True:
            print(file=sys.stderr)
