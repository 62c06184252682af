"""The files that results are written to."""

import os
from collections.abc import Iterable

from swarmtsp import _core
from swarmtsp._errors import failing_as
from swarmtsp._sources import Path


def overwrite(force: bool) -> _core.Overwrite:
    return _core.Overwrite.anything if force else _core.Overwrite.own_result


def check_output(path: Path, kind: _core.OutputKind, force: bool, inputs: Iterable[object]) -> None:
    """Raises what writing would, and changes nothing. Inputs that are no paths are passed over."""
    files = [os.fsencode(one) for one in inputs if isinstance(one, str | bytes | os.PathLike)]
    with failing_as(OSError):
        _core.check_output(os.fsencode(path), kind, overwrite(force), files)


def write_output(
    path: Path, text: str, kind: _core.OutputKind, force: bool, inputs: Iterable[object]
) -> None:
    check_output(path, kind, force, inputs)
    with failing_as(OSError):
        _core.write_text(os.fsencode(path), text)
