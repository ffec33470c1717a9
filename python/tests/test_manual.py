"""The tutorial and the commands of the manual, as a reader would run them."""

import json
import re
import shlex
import subprocess
import sys
from pathlib import Path

import matplotlib
import pytest

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def examples(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)


@pytest.mark.filterwarnings("ignore:.*non-interactive")
def test_the_tutorial_prints_what_it_shows(capsys):
    matplotlib.use("agg")
    cells = json.loads((ROOT / "docs/tutorial.ipynb").read_text())["cells"]
    names = {}
    for cell in (cell for cell in cells if cell["cell_type"] == "code"):
        source = "".join(cell["source"])
        exec(source, names)
        shown = "".join(line for output in cell["outputs"] for line in output.get("text", []))
        assert capsys.readouterr().out == shown
        has_figure = any("image/png" in output.get("data", {}) for output in cell["outputs"])
        assert has_figure == ("plt.show" in source)
    assert not names["verdict"] and not names["worst"].failures


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_run_and_the_links_lead_somewhere(page, tmp_path):
    program = f'hqshapes() {{ {shlex.quote(sys.executable)} -m hqshapes "$@"; }}; '
    for line in "".join(examples(page, "sh")).splitlines():
        if re.match(r"(echo .*)?hqshapes ", line):
            outcome = subprocess.run(program + line, shell=True, cwd=tmp_path, capture_output=True)
            assert outcome.returncode == 0, (line, outcome.stderr)
    for example in examples(page, "python"):
        subprocess.run([sys.executable, "-c", "import hqshapes\n" + example], check=True)
    for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
