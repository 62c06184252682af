"""Raw instances from arrays and lists."""

from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from swarmtsp._core import RawInstance


class OnHost:
    """Asks a tensor on a GPU for a copy in the host's memory, as DLPack provides."""

    DEVICE = (1, 0)

    def __init__(self, tensor: Any) -> None:
        self.tensor = tensor

    def __dlpack_device__(self) -> tuple[int, int]:
        return self.DEVICE

    def __dlpack__(self, **keywords: Any) -> Any:
        return self.tensor.__dlpack__(**keywords | {"dl_device": self.DEVICE, "copy": True})


def from_tensor(values: Any) -> Any:
    """A tensor as an array, by DLPack. Anything else, or what NumPy cannot take, stays as it is."""
    if isinstance(values, np.ndarray) or not hasattr(values, "__dlpack__"):
        return values
    # PyTorch exports no tensor that has gradients.
    for method in ("detach", "cpu"):
        values = getattr(values, method)() if hasattr(values, method) else values
    for exporter in (values, OnHost(values)):
        with suppress(AttributeError, BufferError, RuntimeError, TypeError):
            return np.from_dlpack(exporter)
    # Many versions of CuPy cannot make that copy by DLPack.
    return (
        values.get()
        if hasattr(values, "__cuda_array_interface__") and hasattr(values, "get")
        else values
    )


def numbers(values: Any, what: str) -> NDArray[np.float64]:
    # NumPy's checks would take most of the time that a batch needs for a small instance.
    if type(values) is np.ndarray and values.dtype == np.float64 and values.flags.carray:
        return values
    values = from_tensor(values)
    if np.ma.is_masked(values):
        raise ValueError(f"{what} must have no masked values")
    try:
        if np.iscomplexobj(values):
            raise ValueError("they are complex")
        return np.require(values, np.float64, ["C", "A", "E"])
    except (TypeError, ValueError) as error:
        raise ValueError(f"{what} must be a table of real numbers: {error}") from None


def city_numbers(values: Any, what: str, cities: int) -> NDArray[np.int64]:
    """A copy, which the core may write to."""
    try:
        array = np.asarray(from_tensor(values))
    except ValueError:
        raise ValueError(f"{what} must be a table, with rows of one length") from None
    if array.size and array.dtype.kind not in "iu":
        raise ValueError(f"{what} must be whole numbers, not {array.dtype}")
    if array.size and not 0 <= array.min() <= array.max() < cities:
        stray = array.min() if array.min() < 0 else array.max()
        raise ValueError(f"{what} have the city {stray}, and the cities are 0 to {cities - 1}")
    return np.array(array, np.int64, order="C")


def from_places(latitude: Any, longitude: Any) -> RawInstance:
    north, east = numbers(latitude, "latitude"), numbers(longitude, "longitude")
    if north.ndim != 1 or north.shape != east.shape:
        raise ValueError(
            f"latitude and longitude must be lists of one length, not {north.shape}, {east.shape}"
        )
    return RawInstance.from_points(np.column_stack([north, east]), True)


def from_points(points: Any) -> RawInstance:
    table = numbers(points, "points")
    if table.size == 0:
        raise ValueError("there are no points")
    square = table.ndim == 2 and table.shape[0] == table.shape[1]
    # Three points in space would hardly be symmetric, or have a diagonal of zeros.
    are_distances = table.shape == (3, 3) and (
        (table == table.T).all() or not table.diagonal().any()
    )
    if table.ndim != 2 or table.shape[1] not in (2, 3) or are_distances:
        hint = "; distances go in matrix=" if square else ""
        fault = f"must have the shape (n, 2) or (n, 3), not {table.shape}"
        raise ValueError(f"points {'look like distances' if are_distances else fault}{hint}")
    return RawInstance.from_points(table, False)


def from_matrix(matrix: Any) -> RawInstance:
    matrix = from_tensor(matrix)
    whole = type(matrix) is np.ndarray and matrix.dtype == np.int64
    table = np.require(matrix, None, ["C", "A"]) if whole else numbers(matrix, "a matrix")
    if table.ndim != 2 or table.shape[0] != table.shape[1] or table.size == 0:
        raise ValueError(f"a matrix must have the shape (n, n), not {table.shape}")
    return RawInstance.from_matrix(table)
