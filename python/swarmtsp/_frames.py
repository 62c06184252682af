"""Raw instances from data frames, such as those of pandas and Polars."""

from collections import Counter
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from swarmtsp._arrays import from_matrix, from_points, numbers
from swarmtsp._core import RawInstance, Reading


def is_frame(given: Any) -> bool:
    return hasattr(given, "columns")


def row_labels(frame: Any) -> list[str] | None:
    """None if the rows are only counted."""
    index = getattr(frame, "index", None)
    if index is None or list(index) == list(range(len(frame))):
        return None
    return [str(label) for label in index]


def has_row_names(frame: Any) -> bool:
    """The numbers that a filter leaves in an index are no names, unless the index has a name."""
    index = getattr(frame, "index", None)
    return index is not None and not (index.dtype.kind in "iu" and index.name is None)


def column_at(frame: Any, column: int) -> Any:
    """By its heading where that is its own, since that is the quicker way."""
    heading = frame.columns[column]
    return frame[heading] if getattr(frame.columns, "is_unique", True) else frame.iloc[:, column]


def texts_of(column: Any) -> list[str]:
    values = column.to_list() if hasattr(column, "to_list") else list(column)
    if set(map(type, values)) <= {str}:
        return cast(list[str], values)
    is_flat = hasattr(column, "isna") and not hasattr(column, "levels")
    absent = column.isna() if is_flat else [value is None for value in values]
    return ["" if gone else str(value) for value, gone in zip(values, absent, strict=True)]


def cells_of(column: Any, rows: int) -> NDArray[np.float64] | list[str]:
    """The first of them. Whole numbers that a double cannot hold, such as long ids, stay text."""
    if getattr(column.dtype, "kind", "f") in "fiu":
        array = np.asarray(column)[:rows]
        is_whole = array.dtype.kind in "iu"
        if array.dtype.kind == "f" or (is_whole and -(2**53) < array.min() <= array.max() < 2**53):
            return np.ascontiguousarray(array, np.float64)
    return texts_of(getattr(column, "iloc", column)[:rows])


def from_frame(
    given: Any, reading: Reading, are_costs: bool, costs: RawInstance | None
) -> RawInstance:
    # A route may be saved after the caller has sorted the frame or dropped rows of it.
    frame = given.copy(deep=False) if hasattr(given, "iloc") else given[:]
    headings = [str(heading).strip() for heading in frame.columns]
    first = 1 if has_row_names(frame) else 0
    if first:
        headings.insert(0, "index" if frame.index.name is None else str(frame.index.name))

    lent: list[NDArray[np.float64]] = []

    def fetch(column: int, rows: int) -> NDArray[np.float64] | list[str]:
        cells = cells_of(frame.index if column < first else column_at(frame, column - first), rows)
        if not isinstance(cells, list):
            lent.append(cells)
        return cells

    return RawInstance.from_columns(headings, len(frame), fetch, reading, are_costs, costs)


def from_unheaded_points(frame: Any) -> RawInstance | None:
    """Columns that are only counted, as in a frame made of an array, are that array's."""
    if list(frame.columns) not in ([0, 1], [0, 1, 2]):
        return None
    try:
        table = numbers(frame, "points")
    except ValueError:
        return None
    raw = from_points(table)
    raw.name_cities(texts_of(frame.index) if has_row_names(frame) else [])
    return raw


def from_labelled_matrix(frame: Any) -> RawInstance | None:
    """Columns are matched to rows by their labels. None if the frame is not square."""
    if len(frame.columns) - len(frame) not in (0, 1):
        return None
    columns = [column_at(frame, column) for column in range(len(frame.columns))]
    rows = row_labels(frame)
    headings = [str(heading) for heading in frame.columns]
    # As read from a file, the labels may still be the first column.
    if len(columns) == len(frame) + 1 and set(texts_of(columns[0])) == set(headings[1:]):
        rows, columns, headings = texts_of(columns[0]), columns[1:], headings[1:]
    is_text = [np.asarray(column).dtype.kind in "OUS" for column in columns]
    if len(columns) != len(frame) or is_text[:2] == [True, True]:
        return None
    counted = [str(position) for position in range(len(frame))]
    labels = rows or counted
    if labels != headings and Counter(labels) == Counter(headings):
        if len(set(labels)) < len(labels):
            raise ValueError(
                "a matrix has a label twice, so its columns must be in its rows' order"
            )
        by_heading = dict(zip(headings, columns, strict=True))
        columns = [by_heading[label] for label in labels]
    elif rows and headings not in (rows, counted) and set(rows) & set(headings):
        lacking = sorted(set(rows) ^ set(headings)) or rows
        raise ValueError(
            f"a matrix's rows and columns must have the same labels: see {lacking[0]!r}"
        )
    elif rows is None and headings != counted:
        labels = headings
    raw = from_matrix(np.column_stack([numbers(column, "a matrix") for column in columns]))
    raw.name_cities([] if labels == counted else labels)
    return raw
