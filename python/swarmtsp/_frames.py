"""Drafts of instances from data frames, such as those of pandas and Polars."""

import itertools
from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np

from swarmtsp._arrays import from_matrix, from_points, numbers
from swarmtsp._core import Draft


def is_frame(given: Any) -> bool:
    return hasattr(given, "columns")


def row_labels(frame: Any) -> list[str] | None:
    """None if the rows are only counted."""
    index = getattr(frame, "index", None)
    if index is None or list(index) == list(range(len(frame))):
        return None
    return [str(label) for label in index]


def row_names(frame: Any) -> list[str] | None:
    """The numbers that a filter leaves in an index are no names, unless the index has a name."""
    index = getattr(frame, "index", None)
    if index is None or (index.dtype.kind in "iu" and index.name is None):
        return None
    return [str(label) for label in index]


def columns_of(frame: Any) -> list[Any]:
    if hasattr(frame, "iloc"):
        return [frame.iloc[:, column] for column in range(len(frame.columns))]
    return [frame[heading] for heading in frame.columns]


def texts_of(column: Any) -> list[str]:
    values = column.to_list() if hasattr(column, "to_list") else list(column)
    absent = column.isna().to_list() if hasattr(column, "isna") else [v is None for v in values]
    return ["" if gone else str(value) for value, gone in zip(values, absent, strict=True)]


def rows_of(frame: Any) -> Iterator[tuple[str, ...]]:
    """The header, and then each row's cells."""
    header = [str(heading) for heading in frame.columns]
    columns = [texts_of(column) for column in columns_of(frame)]
    if (names := row_names(frame)) is not None:
        header.insert(0, "index" if frame.index.name is None else str(frame.index.name))
        columns.insert(0, names)
    return itertools.chain([tuple(header)], zip(*columns, strict=True))


def from_unheaded_points(frame: Any) -> Draft | None:
    """Columns that are only counted, as in a frame made of an array, are that array's."""
    if list(frame.columns) not in ([0, 1], [0, 1, 2]):
        return None
    try:
        table = numbers(frame, "points")
    except ValueError:
        return None
    draft = from_points(table)
    draft.name_cities(row_names(frame) or [])
    return draft


def from_labelled_matrix(frame: Any) -> Draft | None:
    """Columns are matched to rows by their labels. None if the frame is not square."""
    columns, rows = columns_of(frame), row_labels(frame)
    headings = [str(heading) for heading in frame.columns]
    # As read from a file, the labels may still be the first column.
    if len(columns) == len(frame) + 1 and set(texts_of(columns[0])) == set(headings[1:]):
        rows, columns, headings = texts_of(columns[0]), columns[1:], headings[1:]
    is_text = [np.asarray(column).dtype.kind in "OUS" for column in columns]
    if len(columns) != len(frame) or is_text == [True, True, False]:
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
    draft = from_matrix(np.column_stack([numbers(column, "a matrix") for column in columns]))
    draft.name_cities([] if labels == counted else labels)
    return draft
