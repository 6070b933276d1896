"""solve_many on each kind of executor."""

import multiprocessing
import os
from concurrent.futures import ProcessPoolExecutor

import distributed
import pytest

import minmove

GATHER = {"goal": "connected", "minimize": "sum"}


@pytest.fixture(params=["default", "processes", "dask"])
def executor(request):
    if request.param == "default":
        yield None
    elif request.param == "processes":
        with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
            yield pool
    else:
        cluster = distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            processes=True,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        )
        with cluster, distributed.Client(cluster) as client:
            assert len(set(client.run(os.getpid).values()) - {os.getpid()}) == 2
            yield client.get_executor(pure=False)


def test_results_keep_their_order_and_a_bad_problem_spoils_no_other(executor, tmp_path):
    graph = minmove.Graph([((n,), (n + 1,)) for n in range(20)])
    problems = [minmove.Problem(graph, [(0,), (n,)], **GATHER) for n in range(1, 13)]
    problems[-1].save(tmp_path / "last.json")
    problems += [
        tmp_path / "last.json",
        {"graph": [(1, 2), (2, 3)], "pebbles": [1, 3], **GATHER},
        {"graph": graph, "pebbles": ["nowhere"], **GATHER},
    ]
    *results, failure = minmove.solve_many(problems, executor=executor, return_exceptions=True)
    assert [result.cost for result in results] == [*range(12), 11, 1]
    assert results[0].ends == [(0,), (1,)]
    assert results[0].problem is problems[0]
    assert isinstance(failure, minmove.InputError)
    with pytest.raises(minmove.InputError, match="nowhere"):
        minmove.solve_many(problems[-2:], executor=executor)


def test_a_failure_ends_the_searches_that_are_running():
    endless = minmove.generate("grid", width=90, height=90, pebbles=300)
    with pytest.raises(minmove.InputError):
        minmove.solve_many(["missing.json", endless, endless, endless], time_limit=3600)
