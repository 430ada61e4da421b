"""docs/tutorial.md, followed to the letter."""
import re
import subprocess
from pathlib import Path

from conftest import PROGRAM, ROOT


def test_the_tutorial_leads_to_a_table_and_a_figure(cnrg):
    page = (ROOT / "docs/tutorial.md").read_text()
    (cnrg.folder / "configs").symlink_to(ROOT / "configs")
    cnrg.write("ties.yaml", re.search(r"```yaml\n(.*?)```", page, re.S)[1])
    script = "\n".join(re.findall(r"^    (.*)", page, re.M))
    cnrg.env["PATH"] = f"{Path(PROGRAM).parent}:{cnrg.env['PATH']}"
    printed = subprocess.check_output(["bash", "-ec", script], cwd=cnrg.folder, env=cnrg.env,
                                      text=True)
    assert "".join(re.findall(r"^\|.*\n", page, re.M)) in printed, "the page's table is out of date"
    assert "\\begin{tabular}" in (cnrg.folder / "table.tex").read_text()
    report = (cnrg.folder / "results/ties.html").read_text()
    assert "GCD by model" in report and "Save as SVG" in report
