"""minmove batch."""

import json
import os
import subprocess
import time
from pathlib import Path

import pytest

import minmove


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("a chain.edges").write_text("".join(f"{n} {n + 1}\n" for n in range(30)))


def line(n, graph='"a chain.edges"'):
    return f"{graph} --at 0 {n} --goal connected --minimize sum"


def batch(lines, *options):
    Path("list.txt").write_text("\n".join(lines))
    words = ["minmove", "batch", "list.txt", "--output", "out.jsonl", *options]
    return subprocess.run(words, capture_output=True, text=True, timeout=120)


def records():
    lines = Path("out.jsonl").read_text().splitlines()
    return sorted(map(json.loads, lines), key=lambda record: record["line"])


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def test_bad_lines_are_recorded_and_the_rest_are_solved():
    lines = [line(5), "# a comment", "", line(99), "--help", "{broken", "'open", line(5)]
    run = batch([*lines, line(3) + " --time-limit=5"], "--time-limit", "9")
    assert run.returncode == 2
    assert [record["line"] for record in records()] == [1, 4, 5, 6, 7, 8, 9]
    assert [record.get("cost") for record in records()] == [4, None, None, None, None, 4, 2]
    assert records()[1]["status"] == "error"
    assert "unknown vertex '99'" in records()[1]["error"]


def test_json_instances_come_as_lines_or_as_files():
    minmove.Problem([(0, 1), (1, 2)], [0, 2], goal="clique", minimize="sum").save("one.json")
    inline = json.dumps(json.loads(Path("one.json").read_text()))
    assert batch([inline, "one.json"]).returncode == 0
    assert [record["cost"] for record in records()] == [1, 1]
    assert json.loads(subprocess.check_output(["minmove", "batch", "one.json"]))["cost"] == 1


def test_a_killed_batch_resumes_with_nothing_lost_or_run_twice():
    os.mkfifo("slow.edges")
    lines = [line(n) for n in range(1, 6)] + [line(1, "slow.edges"), line(6), line(1)]
    Path("list.txt").write_text("\n".join(lines))
    words = ["minmove", "batch", "list.txt", "--output", "out.jsonl", "--jobs", "1"]
    with subprocess.Popen(words) as first, open("slow.edges", "wb", buffering=0) as pipe:
        assert "another batch" in batch(lines).stderr
        first.kill()

        def solver_is_gone():
            try:
                return not pipe.write(b"\n")
            except BrokenPipeError:
                return True

        wait_until(solver_is_gone)
    before = Path("out.jsonl").read_text()
    assert before.count("\n") == 5
    Path("out.jsonl").write_text(before + before[:40])
    os.remove("slow.edges")
    Path("slow.edges").write_text("0 1\n")

    assert "3 instances run, 0 failed, 5 done before" in batch(lines).stderr
    assert Path("out.jsonl").read_text().startswith(before)
    assert [record["instance"] for record in records()] == lines
    assert "0 instances run" in batch(lines[::-1]).stderr


@pytest.mark.parametrize("content", ["precious\n", "precious", '{"format": 1}\n'])
def test_another_file_is_not_overwritten(content):
    Path("out.jsonl").write_text(content)
    assert batch([line(1)]).returncode == 2
    assert Path("out.jsonl").read_text() == content
