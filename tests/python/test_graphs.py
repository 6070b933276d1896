"""Each way of giving a graph."""

import json
import pickle
import subprocess
import sys

import networkx as nx
import numpy as np
import osmnx
import pytest
import scipy.sparse

import minmove

GATHER = {"goal": "connected", "minimize": "sum"}


def cost(graph, pebbles, **keywords):
    return minmove.solve(graph, pebbles, **GATHER, **keywords).cost


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_networkx_nodes_come_back_as_the_same_objects(kind):
    nodes = [(0, 1), 1, "1", frozenset("ab"), "0,1", object(), 2**70, "\udc80"]
    graph = nx.path_graph(nodes, kind)
    result = minmove.solve(graph, [nodes[-1], nodes[0]], **GATHER, fixed=nodes[0], paths=True)
    assert result.cost == 6
    assert result.ends[0] is nodes[1]
    assert result.ends[1] is nodes[0]
    assert result.moves[0].path == nodes[:0:-1]


def test_of_parallel_edges_the_shortest_counts():
    graph = nx.MultiDiGraph()
    graph.add_weighted_edges_from([(0, 1, 5), (1, 0, 2.5), (0, 1, 7), (1, 2, 9)], "length")
    assert cost(graph, [0, 2]) == 2.5


def test_views_work():
    ring = nx.cycle_graph(8, nx.MultiGraph)
    assert cost(ring, [0, 6]) == 1
    assert cost(ring.subgraph(range(7)), [0, 6]) == 5
    assert cost(nx.path_graph(5, nx.DiGraph).to_undirected(as_view=True), [0, 4]) == 3


def test_lengths_follow_the_rules_of_the_command():
    graph = nx.Graph([(0, 1, {"Length": "2.5", "weight": 7}), (1, 2, {"LENGTH": 3, "weight": 8})])
    assert cost(graph, [0, 2]) == 2.5
    assert cost(graph, [0, 2], length="weight") == 7
    assert cost(graph, [0, 2], unit_lengths=True) == 1
    with pytest.raises(ValueError, match="no edge has the attribute 'time'"):
        cost(graph, [0, 2], length="time")
    assert "'weight' is not used" in minmove.Graph(nx.karate_club_graph()).notes[0]


@pytest.mark.parametrize("length", [-1, float("nan"), float("inf"), "far", [1, 2]])
def test_a_bad_length_names_its_edge(length):
    with pytest.raises(minmove.InputError, match=r"edge \('a', 'b'\): the length"):
        minmove.Graph([("a", "b", length)])


@pytest.mark.parametrize(
    ("graph", "attributes", "reach"),
    [
        ({}, lambda x: {"x": x, "y": 0}, 2),
        ({}, lambda x: {"pos": np.array([x, 0])}, 2),
        ({}, lambda x: {"Longitude": x, "Latitude": 0}, 223_000),
        ({"crs": "epsg:4326"}, lambda x: {"x": str(x), "y": "0"}, 223_000),
    ],
)
def test_positions_come_from_node_attributes(graph, attributes, reach):
    chain = nx.path_graph(6)
    chain.graph.update(graph)
    nx.set_node_attributes(chain, {node: attributes(node) for node in chain})
    assert cost(chain, [0, 5], radio=reach) == 3


@pytest.mark.parametrize("junk", [None, "unknown", float("nan")])
def test_unusable_positions_do_not_spoil_the_graph(junk):
    chain = nx.path_graph(3)
    nx.set_node_attributes(
        chain, {0: {"x": 0, "y": 0}, 1: {"x": junk, "y": 0}, 2: {"x": 2, "y": 0}}
    )
    assert cost(chain, [0, 2]) == 1
    assert "positions are not used" in minmove.Graph(chain).notes[0]


def test_coordinates_may_be_a_mapping():
    places = {node: (node, 0) for node in range(6)}
    assert cost(nx.path_graph(6), [0, 5], coordinates=places, radio=3) == 2
    with pytest.raises(ValueError, match="no entry for the vertex 6"):
        minmove.Graph(nx.path_graph(7), coordinates=places)


@pytest.mark.parametrize("kind", [scipy.sparse.csr_array, scipy.sparse.coo_matrix])
def test_a_sparse_matrix_holds_lengths(kind):
    matrix = kind(([2.0, 3.0, 4.0], ([0, 2, 2], [1, 1, 3])), shape=(5, 5))
    assert cost(matrix, np.array([0, 3])) == 5
    assert cost(matrix, [0, 3], unit_lengths=True) == 2
    assert minmove.solve(matrix, [0, 4], **GATHER).status == "infeasible"
    with pytest.raises(ValueError, match="square"):
        minmove.Graph(kind((2, 3)))


def test_edge_lists():
    assert cost([("a", "b"), ["b", "c", 2], ("c", "d", {"length": 3})], ["a", "d"]) == 3
    assert cost(((n, n + 1) for n in range(4)), [0, 4]) == 3
    for edges in (["ab"], [(1,)], [3], []):
        with pytest.raises(minmove.InputError):
            minmove.Graph(edges)


def test_files_take_the_reading_options_of_the_command(tmp_path):
    (path := tmp_path / "edges.csv").write_text("a;b;1,5\nb;c;2,5\n")
    assert cost(path, ["a", "c"], separator="semicolon", decimal=",", no_header=True) == 1.5
    with pytest.raises(ValueError, match="'dot' is not one of point, comma"):
        minmove.Graph(path, decimal="dot")


def test_grids_name_cells_by_column_and_row():
    cells = np.array([[1, 0, 1], [1, 1, 1]])
    floors = [
        minmove.grid(cells),
        minmove.grid(np.asfortranarray(cells == 1)),
        minmove.grid(1 - cells, free=0),
        minmove.grid(cells.tolist()),
        minmove.grid([".#.", "..."]),
    ]
    for floor in floors:
        assert floor.nodes == [(0, 0), (2, 0), (0, 1), (1, 1), (2, 1)]
        result = minmove.solve(floor, np.array([[0, 0], [2, 0]]), **GATHER, fixed=(2, 0))
        assert result.ends == [(2, 1), (2, 0)]
    with pytest.raises(ValueError, match="cell 1,0 is blocked"):
        cost(floors[0], [(0, 0)], avoid=(1, 0))
    with pytest.raises(TypeError, match=r"minmove\.grid"):
        minmove.Graph(cells)


def test_a_pickled_graph_is_the_same(tmp_path):
    path = tmp_path / "labels.graphml"
    labelled = nx.Graph([("a", "b", {"length": 1 / 3}), ("b", "c", {"length": 0.7})])
    nx.set_node_attributes(labelled, {n: {"label": n * 2, "x": ord(n), "y": 0} for n in labelled})
    nx.write_graphml(labelled, path)
    cases = [
        (minmove.Graph(path), ["aa", "c"]),
        (minmove.Graph(labelled), ["a", "c"]),
        (minmove.grid(np.ones((4, 4)), diagonal=True, cell_size=0.5), [(0, 0), (3, 3)]),
    ]
    for graph, pebbles in cases:
        copy = pickle.loads(pickle.dumps(graph))
        assert (copy.nodes, copy.notes, copy.info()) == (graph.nodes, graph.notes, graph.info())
        assert cost(copy, pebbles, radio=1) == cost(graph, pebbles, radio=1) > 0


def test_osmnx_gives_the_cost_of_the_command(tmp_path):
    streets = nx.MultiDiGraph(crs="epsg:4326")
    for x, y in nx.grid_2d_graph(5, 5):
        streets.add_node(10**10 + 5 * x + y, x=8 + x / 1000, y=47 + y / 1000)
    for (x, y), (u, v) in nx.grid_2d_graph(5, 5).edges:
        streets.add_edge(10**10 + 5 * x + y, 10**10 + 5 * u + v, osmid=1)
    path = tmp_path / "streets.graphml"
    osmnx.save_graphml(osmnx.distance.add_edge_lengths(streets), path)
    pebbles = [10**10, 10**10 + 4, 10**10 + 24]
    problem = ["--at", *map(str, pebbles), "--goal=connected", "--minimize=sum", "--radio=160"]
    printed = subprocess.check_output(["minmove", "solve", path, *problem, "--json"])
    expected = pytest.approx(json.loads(printed)["cost"])
    assert cost(osmnx.load_graphml(path), pebbles, radio=160) == expected
    assert cost(osmnx.project_graph(osmnx.load_graphml(path)), pebbles, radio=160) == expected


def test_importing_loads_no_optional_package():
    code = "import sys, minmove; assert not {'networkx', 'scipy', 'numpy'} & sys.modules.keys()"
    subprocess.run([sys.executable, "-c", code], check=True)
