import csv
import json

import pytest

DEPOT = "examples/depot.map --pebbles examples/robots.csv --goal connected --minimize max --radio 8"


@pytest.mark.parametrize("plan", ["plan.json", "plan.csv", "plan.scen"])
def test_a_saved_plan_checks_at_its_cost(minmove, plan):
    result = json.loads(minmove(f"solve {DEPOT} --json --output {plan}").stdout)
    verdict = json.loads(minmove(f"check {DEPOT} --json --plan {plan}").stdout)
    assert verdict == {"valid": True, "cost": result["cost"]}


def test_check_names_the_violation(minmove):
    minmove(f"solve {DEPOT} --output plan.json")
    done = minmove(f"check {DEPOT.replace('radio 8', 'radio 2')} --plan plan.json", status=3)
    assert "not connected" in done.stdout


def test_names_stay_text_in_csv_and_come_back(minmove, tmp_path):
    names = ["=1+1", '+"quoted", too', "-5"]
    with (tmp_path / "graph.csv").open("w") as file:
        csv.writer(file).writerows([["source", "target"], names[:2], names[1:]])
    problem = ["graph.csv", "--goal=clique", "--minimize=num", *(f"--at={name}" for name in names)]
    minmove("solve --output=plan.csv", *problem)
    rows = list(csv.DictReader((tmp_path / "plan.csv").open()))
    assert [row["from"] for row in rows] == ["'=1+1", "'" + names[1], "-5"]
    assert "costs 1" in minmove("check --plan=plan.csv", *problem).stdout


def test_geojson_follows_the_streets(minmove, tmp_path):
    (tmp_path / "lanes.edges").write_text("a b 70\nb c 70\nc d 70\n")
    (tmp_path / "places.csv").write_text(
        "id,lon,lat\na,8.000,50\nb,8.001,50\nc,8.002,50\nd,8.003,50\n"
    )
    problem = "lanes.edges --coordinates places.csv --at a d --fixed a"
    problem += " --goal connected --minimize sum --radio 100"
    minmove(f"solve {problem} --output plan.geojson")
    stays, moves = json.loads((tmp_path / "plan.geojson").read_text())["features"]
    assert stays["geometry"] == {"type": "Point", "coordinates": [8, 50]}
    assert moves["geometry"]["coordinates"] == [[8.003, 50], [8.002, 50], [8.001, 50]]
    assert "costs 140" in minmove(f"check {problem} --plan plan.geojson").stdout


def test_output_replaces_the_file_behind_a_link_and_leaves_no_litter(minmove, tmp_path):
    (tmp_path / "real.json").write_text("old")
    (tmp_path / "link.json").symlink_to("real.json")
    minmove(f"solve {DEPOT} --output link.json")
    assert json.loads((tmp_path / "real.json").read_text())["status"] == "optimal"
    assert {path.name for path in tmp_path.iterdir()} == {"examples", "link.json", "real.json"}


def test_a_full_disk_still_prints_the_plan(minmove):
    done = minmove(f"solve {DEPOT} --json --output /dev/full", status=2)
    assert json.loads(done.stdout)["status"] == "optimal"
    assert "No space left" in done.stderr
