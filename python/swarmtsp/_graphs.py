"""Raw instances from SciPy's sparse matrices and NetworkX's graphs. Neither is imported."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from swarmtsp._arrays import numbers
from swarmtsp._core import RawInstance

DURATIONS = ("duration", "travel_time", "time")
DISTANCES = ("distance", "length")
COSTS = ("weight", "cost")


def is_sparse(given: Any) -> bool:
    return hasattr(given, "tocoo")


def is_graph(given: Any) -> bool:
    return hasattr(given, "is_directed") and hasattr(given, "edges")


def from_arcs(
    places: int,
    arcs: NDArray[np.float64],
    directed: bool,
    has_missing: bool,
    has_metric: bool = False,
) -> RawInstance:
    if places == 0:
        raise ValueError("there are no places")
    for first, second, cost in arcs[~(arcs[:, 2] > -1e100) | (np.abs(arcs[:, 2]) > 1e100)]:
        if cost != np.inf and not (has_missing and np.isnan(cost)):
            raise ValueError(f"the cost from {first:.0f} to {second:.0f} is {cost}")
    return RawInstance.from_arcs(places, arcs, directed, has_metric)


def from_sparse(matrix: Any, has_missing: bool) -> RawInstance:
    """Each stored entry is a way from its row to its column. A triangle holds both ways."""
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"a matrix must have the shape (n, n), not {matrix.shape}")
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    is_triangle = (entries.row <= entries.col).all() or (entries.row >= entries.col).all()
    arcs = np.column_stack([entries.row, entries.col, numbers(entries.data, "a matrix")])
    return from_arcs(matrix.shape[0], arcs, not is_triangle, has_missing)


def cost_attribute(edges: list[tuple[Any, Any, dict[str, Any]]], metric: str) -> str | None:
    """None if the edges have no attributes at all. Each then costs 1, as in NetworkX."""
    known = {name for *_, attributes in edges for name in attributes}
    wanted = {"duration": DURATIONS, "distance": DISTANCES}.get(metric, ())
    for name in wanted or COSTS + DURATIONS + DISTANCES:
        if name in known:
            return name
    if not known and not wanted:
        return None
    raise ValueError(
        f"the graph's edges have none of {', '.join(wanted or COSTS + DURATIONS + DISTANCES)}"
    )


def from_graph(graph: Any, metric: str, has_missing: bool) -> RawInstance:
    nodes = list(graph.nodes)
    are_positions = set(nodes) == set(range(len(nodes)))
    position = {node: int(node) if are_positions else index for index, node in enumerate(nodes)}
    edges = list(graph.edges(data=True))
    name = cost_attribute(edges, metric)
    for first, second, attributes in edges:
        if name is not None and name not in attributes:
            raise ValueError(f"the edge from {first!r} to {second!r} has no {name}")
    rows = [(position[a], position[b], 1 if name is None else own[name]) for a, b, own in edges]
    arcs = numbers(rows, "a graph's costs").reshape(-1, 3)
    raw = from_arcs(len(nodes), arcs, graph.is_directed(), has_missing, metric != "auto")
    raw.name_cities([str(node) for node in (sorted(nodes) if are_positions else nodes)])
    return raw
