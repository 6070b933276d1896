"""Graphs held in Python objects. NetworkX and SciPy are recognised, never imported."""

import re
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, NamedTuple

from . import _core

_LONGITUDE = ("lon", "lng", "long", "longitude")
_LATITUDE = ("lat", "latitude")


class Positions(NamedTuple):
    xs: list[Any]
    ys: list[Any]
    geographic: bool


def is_networkx(source: object) -> bool:
    return hasattr(source, "adjacency") and hasattr(source, "is_multigraph")


def convert(
    source: Any,
    length: str = "",
    unit_lengths: bool = False,
    coordinates: Mapping[Any, Any] | None = None,
    geographic: bool | None = None,
) -> tuple[_core.Graph, dict[Hashable, int]]:
    """Return the graph, and the number of each node in it."""
    index: dict[Hashable, int] = {}
    converter = _core.Converter(index, length, unit_lengths)
    if is_networkx(source):
        converter.add_nodes(source)
        converter.add_adjacency(source.adjacency(), source.is_directed(), source.is_multigraph())
        try:
            if coordinates is None and (positions := _node_positions(source)):
                _set_positions(converter, positions, geographic)
        except (LookupError, TypeError, ValueError) as error:
            converter.note(f"positions are not used: {error!r}")
    elif hasattr(source, "tocoo"):
        _add_matrix(converter, source)
    elif hasattr(source, "shape"):
        raise TypeError(
            "an array could mean several things: pass minmove.grid(array) for a map, "
            "array.tolist() for edges, or a SciPy sparse matrix for adjacency"
        )
    elif isinstance(source, Iterable) and not isinstance(source, Mapping):
        converter.add_edges(source)
    else:
        raise TypeError(
            "a graph is a NetworkX graph, a SciPy sparse matrix, a list of edges, a file's path "
            f"or a minmove.Graph, not {type(source).__name__}"
        )
    if coordinates is not None:
        _set_positions(converter, _listed_positions(index, coordinates), geographic)
    return converter.finish(), index


def _set_positions(converter: _core.Converter, found: Positions, geographic: bool | None) -> None:
    converter.set_positions(
        found.xs, found.ys, found.geographic if geographic is None else geographic
    )


def _add_matrix(converter: _core.Converter, matrix: Any) -> None:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise _core.InputError(f"an adjacency matrix is square, but the shape is {matrix.shape}")
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    converter.add_nodes(range(matrix.shape[0]))
    columns = entries.row.tolist(), entries.col.tolist(), entries.data.tolist()
    converter.add_edges(zip(*columns, strict=True))


def _listed_positions(nodes: Iterable[Hashable], coordinates: Mapping[Any, Any]) -> Positions:
    try:
        points = [coordinates[node] for node in nodes]
    except KeyError as missing:
        raise _core.InputError(f"coordinates has no entry for the vertex {missing}") from None
    return Positions([point[0] for point in points], [point[1] for point in points], False)


def _is_in_degrees(crs: object) -> bool:
    """A projected system's description names the geographic one that it is based on."""
    text = str(crs).lower()
    return re.search("4326|longlat|crs84", text) is not None and "projc" not in text


def _node_positions(graph: Any) -> Positions | None:
    """The positions that all nodes have under the names that the first one uses."""
    first: Any = next((attributes for _, attributes in graph.nodes(data=True)), {})
    keys = {key.lower(): key for key in first if isinstance(key, str)}
    longitude = next((keys[name] for name in _LONGITUDE if name in keys), None)
    latitude = next((keys[name] for name in _LATITUDE if name in keys), None)
    in_degrees = _is_in_degrees(graph.graph.get("crs"))

    def column(key: str) -> list[Any]:
        return [attributes[key] for _, attributes in graph.nodes(data=True)]

    if longitude and latitude:
        return Positions(column(longitude), column(latitude), True)
    if "x" in keys and "y" in keys:
        return Positions(column(keys["x"]), column(keys["y"]), in_degrees)
    if "pos" in keys and not isinstance(first[keys["pos"]], str):
        points = column(keys["pos"])
        return Positions([p[0] for p in points], [p[1] for p in points], in_degrees)
    return None
