"""The HTML player, in a real browser."""

import json
import subprocess

import pytest
from playwright.sync_api import expect


def floor_plan(rows):
    return f"type octile\nheight {len(rows)}\nwidth {len(rows[0])}\nmap\n" + "\n".join(rows) + "\n"


ROOMS = floor_plan(["....@....", "....@....", ".........", "....@....", "....@...."])
GATHER = ["--at", "0,0", "8,0", "8,4", "0,4", "--goal", "connected", "--minimize", "max"]
PEBBLE_BLUE = [0, 100, 160, 255]


def cells(plan, end):
    return [[int(part) for part in move[end].split(",")] for move in plan["moves"]]


def positions(page):
    return page.evaluate("player.pebbles.map((pebble) => [pebble.x, pebble.y])")


def next_frame(page):
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")


def on_screen(page, cell):
    x, y = page.evaluate("(cell) => player.map.toPixel(...cell)", cell)
    stage = page.locator("#stage").bounding_box()
    return stage["x"] + x, stage["y"] + y


def painted_at(page, cell):
    """The colour inside a pebble, beside the place of a stack's count."""
    next_frame(page)
    return page.evaluate(
        """(cell) => {
          const [x, y] = player.map.toPixel(...cell);
          const context = document.getElementById("pebbles").getContext("2d");
          return [...context.getImageData(x - 0.7 * player.map.radius, y, 1, 1).data];
        }""",
        cell,
    )


@pytest.fixture
def gathering(solve, open_file):
    plan, path = solve("rooms.map", ROOMS, *GATHER)
    return plan, open_file(path)


@pytest.mark.parametrize(
    "problem",
    [
        "--at 0,0 8,0 8,4 0,4 --goal connected",
        "--at 0,0 0,0 0,0 1,1 --goal independent",
        "--at 0,0 8,0 8,4 --goal clique --range 2",
        "--at 1,1 7,3 --goal cut --source 0,0 --target 8,4",
    ],
)
def test_the_pebbles_play_from_their_starts_to_their_ends(solve, open_file, problem):
    plan, path = solve("rooms.map", ROOMS, *problem.split(), "--minimize", "sum")
    page = open_file(path)
    page.get_by_label("Movement").fill("0")
    assert positions(page) == cells(plan, "from")
    page.get_by_role("button", name="Play").click()
    page.wait_for_function("() => player.time === 1")
    expect(page.locator("#play")).to_have_text("Play")
    assert positions(page) == cells(plan, "to")
    for cell in cells(plan, "to"):
        assert painted_at(page, cell) == PEBBLE_BLUE
    for cell in cells(plan, "from"):
        assert cell in cells(plan, "to") or painted_at(page, cell) != PEBBLE_BLUE
    expect(page.locator("#summary")).to_contain_text(f"Cost {plan['cost']}")


def test_scrubbing_follows_the_paths(gathering):
    plan, page = gathering
    for step in range(plan["cost"] + 1):
        page.get_by_label("Movement").fill(f"{100 * step / plan['cost']:g}")
        for move, position in zip(plan["moves"], positions(page), strict=True):
            cell = move["path"][min(step, move["distance"])]
            assert position == pytest.approx([int(part) for part in cell.split(",")], abs=1e-3)


def test_the_keyboard_does_everything(gathering):
    plan, page = gathering
    press = page.keyboard.press
    press("Space")
    expect(page.locator("#play")).to_have_text("Pause")
    press("Space")
    paused = positions(page)
    next_frame(page)
    assert positions(page) == paused
    press("Home")
    assert positions(page) == cells(plan, "from")
    press(".")
    assert positions(page) != cells(plan, "from")
    press("p")
    expect(page.get_by_role("status")).to_contain_text("pebble 3: 0,4")
    press("Escape")
    expect(page.get_by_role("status")).to_be_empty()

    x, y = on_screen(page, [0, 0])
    press("ArrowLeft")
    assert on_screen(page, [0, 0]) == pytest.approx((x + 60, y))
    press("0")
    press("+")
    assert on_screen(page, [0, 0])[0] < x
    press("0")
    assert on_screen(page, [0, 0]) == (x, y)


def test_the_mouse_points_pans_and_zooms(gathering):
    plan, page = gathering
    end = cells(plan, "to")[0]
    x, y = on_screen(page, end)
    page.mouse.move(x, y)
    expect(page.get_by_role("status")).to_contain_text(f"distance {plan['moves'][0]['distance']}")
    page.mouse.down()
    page.mouse.move(x + 50, y + 20)
    page.mouse.up()
    corner = on_screen(page, [0, 0])
    scale = page.evaluate("player.map.camera.scale")
    page.mouse.wheel(0, -200)
    page.wait_for_function("(scale) => player.map.camera.scale > scale", arg=scale)
    assert on_screen(page, end) == pytest.approx((x + 50, y + 20), abs=1.5)
    assert on_screen(page, [0, 0])[0] < corner[0]


def test_it_fits_a_phone(solve, open_file):
    plan, path = solve("rooms.map", ROOMS, *GATHER)
    page = open_file(path, viewport={"width": 340, "height": 660}, has_touch=True, is_mobile=True)
    assert page.evaluate("document.documentElement.scrollWidth") <= 340
    for button in page.get_by_role("button").all():
        expect(button).to_be_in_viewport(ratio=1)
    page.touchscreen.tap(*on_screen(page, cells(plan, "to")[0]))
    expect(page.get_by_role("status")).to_contain_text("pebble 0")


def test_a_saved_plan_keeps_its_bound_and_history(solve, open_file, tmp_path):
    plan, _ = solve("rooms.map", ROOMS, *GATHER, "--output", "plan.json")
    draw = ["minmove", "draw", "rooms.map", *GATHER, "--plan=plan.json", "--output=saved.html"]
    subprocess.run(draw, cwd=tmp_path, check=True)
    page = open_file(tmp_path / "saved.html")
    assert positions(page) == cells(plan, "to")
    expect(page.locator("#summary")).to_contain_text("optimal")
    expect(page.locator("#chart")).to_be_visible()
    for line in ("#cost-line", "#bound-line"):
        assert "V" in page.locator(line).get_attribute("d")

    plan["moves"][0]["to"] = "0,0"
    (tmp_path / "plan.json").write_text(json.dumps(plan))
    assert subprocess.run(draw, cwd=tmp_path, check=False).returncode == 3


def test_an_infeasible_problem_shows_its_reason(solve, open_file):
    problem = ["--at", "a", "b", "--goal", "independent", "--minimize", "sum"]
    plan, path = solve("pair.edges", "a b\n", *problem)
    expect(open_file(path).locator("#summary")).to_contain_text(plan["reason"])


@pytest.mark.parametrize("drawing", ["plan.html", "plan.svg"])
def test_names_stay_text(solve, open_file, drawing):
    names = ["</script><b>", "=1+1", "<!--<script>", "&amp;{{scene}}"]
    edges = "".join(f"{names[n]} {names[n + 1]}\n" for n in range(3))
    problem = ["--at", *names, "--goal", "connected", "--minimize", "sum"]
    page = open_file(solve("names.edges", edges, *problem, drawing=drawing)[1])
    assert page.locator("#stage b, #summary b, svg b, body > b, parsererror").count() == 0
    for name in names:
        page.keyboard.press("n")
        expect(page.locator("#tooltip, :root:not(html)")).to_contain_text(name)


def test_a_thousand_long_routes_stay_under_five_megabytes(open_file, tmp_path):
    side = 700
    rows = ["".join(".@"[abs(x - y) > 2] for x in range(side)) for y in range(side)]
    (tmp_path / "stairs.map").write_text(floor_plan(rows))
    starts, end = [f"{n % 50},{n % 50}" for n in range(1000)], f"{side - 1},{side - 1}"
    plan = {"moves": [{"from": start, "to": end} for start in starts]}
    (tmp_path / "plan.json").write_text(json.dumps(plan))
    words = ["minmove", "draw", "stairs.map", "--at", *starts, "--goal=clique", "--minimize=max"]
    subprocess.run([*words, "--plan=plan.json", "--output=big.html"], cwd=tmp_path, check=True)
    assert (tmp_path / "big.html").stat().st_size < 5_000_000
    assert positions(open_file(tmp_path / "big.html")) == [[side - 1, side - 1]] * 1000
