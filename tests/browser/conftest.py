import json
import shutil
import subprocess

import pytest
from playwright.sync_api import sync_playwright


@pytest.fixture(scope="session")
def browser():
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    assert program, "these tests need Chromium on PATH"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=program, args=["--host-resolver-rules=MAP * ~NOTFOUND"]
        )


@pytest.fixture
def open_file(browser):
    """Opens a drawing, and fails the test on any console message or further request."""
    faults, contexts = [], []

    def open_it(path, **device):
        contexts.append(browser.new_context(offline=True, **device))
        page = contexts[-1].new_page()
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("pageerror", faults.append)
        page.on("request", lambda sent: sent.url == path.as_uri() or faults.append(sent.url))
        page.goto(path.as_uri())
        return page

    yield open_it
    for context in contexts:
        context.close()
    assert not faults


@pytest.fixture
def solve(tmp_path):
    """Runs `minmove solve` on a graph's text, and returns the plan and the drawing's path."""

    def run(name, graph, *arguments, drawing="plan.html"):
        (tmp_path / name).write_text(graph)
        words = ["minmove", "solve", name, *arguments, "--draw", drawing, "--json", "--paths"]
        done = subprocess.run(words, cwd=tmp_path, capture_output=True, text=True, check=False)
        assert done.returncode in (0, 3), done.stderr
        return json.loads(done.stdout), tmp_path / drawing

    return run
