"""The report in a real browser. Values are read back off the drawn axes, as a reader would."""
import json
import math
import os
import re
import shutil
import time
import xml.etree.ElementTree as ElementTree
from collections import defaultdict

import networkx as nx
import pytest
from conftest import ROOT, Cnrg
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By

STUDY = """
datasets: [karate, lesmis]
clusterers: [leiden, random]
policies: [greedy_level_dl, local_mdl]
mu: [2, 4, 7]
repeats: 4
models: [cnrg, cnrg_ordered, erdos_renyi]
metrics: [lambda, gcd, graphlets]
"""
SETTING = "dataset, clusterer, policy, mu, oversize, model"
BOUNDS = {"assortativity": (-1, 1), "degree_ks": (0, 1), "edge_overlap": (0, 1),
          "transitivity": (0, 1), "reidentified": (0, 1)}
AWKWARD = ["<script>alert(1)</script>", "a'; DROP TABLE x;--", '"><img src=x> &amp; ]]>', "=1+1",
           "網絡 réseau", "a very long name " * 8 + "ends here", "no", "1e3", "{0}", "\\n%s"]

READ_PANELS = """
const all = (root, selector, read) => [...root.querySelectorAll(selector)].map(read);
const number = (element, name) => Number(element.getAttribute(name));
const center = marker => {
  if (marker.tagName == "circle") return {x: number(marker, "cx"), y: number(marker, "cy")};
  const points = [...marker.points];
  const mean = axis => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return {x: mean("x"), y: mean("y")};
};
const both = read => ({x: read("x", 0), y: read("y", 1)});
return all(document, ".panel", panel => ({
  figure: panel.closest("figure").dataset.name,
  dataset: panel.dataset.dataset,
  column: both(axis => panel.dataset[axis]),
  log: both((axis, i) =>
    /log scale/.test(panel.closest("svg").querySelectorAll(".axis-title")[i]?.textContent)),
  ticks: both(axis => all(panel, ".tick-" + axis, tick => [number(tick, axis), tick.textContent])),
  rows: all(panel.closest("svg"), ".category", row => [number(row, "y"), row.textContent]),
  curves: all(panel, ".series:has(> polyline)", series => [series.dataset.name,
    [...series.querySelector("polyline").points].map(point => [point.x, point.y])]),
  marks: all(panel, ".mark", mark => ({
    setting: JSON.parse(mark.dataset.setting),
    metric: {x: mark.dataset.x},
    caps: mark.querySelectorAll("line:not([class])").length,
    at: center(mark.querySelector(".marker")),
    interval: both(axis => all(mark, ".interval-" + axis,
                               line => [number(line, axis + 1), number(line, axis + 2)])[0])}))}));
"""
READ_CELLS = """
return [...document.querySelectorAll(arguments[0])].map(cell =>
  [JSON.parse(cell.dataset.setting), cell.dataset.metric,
   (cell.querySelector("text") ?? cell).textContent]);
"""
TEXT_OUTSIDE_ITS_FIGURE = """
return [...document.querySelectorAll("svg text")].filter(text => {
  const inner = text.getBoundingClientRect(), outer = text.closest("svg").getBoundingClientRect();
  return inner.left < outer.left || inner.right > outer.right || inner.bottom > outer.bottom;
}).map(text => text.textContent);
"""


@pytest.fixture(scope="module")
def browser():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in ("headless disable-gpu disable-quic no-first-run disable-background-networking "
                 "disable-component-update disable-sync disable-dev-shm-usage").split():
        options.add_argument("--" + flag)
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as driver:
        yield driver


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    cnrg = Cnrg(tmp_path_factory.mktemp("study"))
    cnrg("run", cnrg.write("s.yaml", STUDY), "--db", "s.db")
    return cnrg


def open_report(browser, cnrg):
    """Also checks that the page logs nothing, asks for nothing and clips no text."""
    assert cnrg("report", "s.db").stderr == "wrote s.html\n"
    address = (cnrg.folder / "s.html").as_uri()
    browser.get("about:blank")
    browser.get_log("performance")
    browser.get(address)
    events = [json.loads(entry["message"])["message"] for entry in browser.get_log("performance")]
    requests = {event["params"]["request"]["url"] for event in events
                if event["method"] == "Network.requestWillBeSent"}
    assert requests - {"data:,"} == {address}
    assert browser.get_log("browser") == []
    assert browser.execute_script(TEXT_OUTSIDE_ITS_FIGURE) == []


def texts(browser, selector):
    return browser.execute_script(
        "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)", selector)


def summary_of(cnrg):
    rows = cnrg.query("s.db", f"SELECT {SETTING}, metric, mean, ci_low, ci_high FROM summary")
    return {row[:7]: row[7:] for row in rows}


def pixel_of(panel, axis, value):
    """Where the first and last labelled ticks put a value."""
    warp = math.log if panel["log"][axis] else float
    (p, a), (q, b) = [(at, warp(float(label.replace("−", "-"))))
                      for at, label in (panel["ticks"][axis][0], panel["ticks"][axis][-1])]
    return p + (warp(value) - a) / (b - a) * (q - p)


def check_marks(browser, cnrg):
    """Returns the settings that each figure has a mark for."""
    summary = summary_of(cnrg)
    shown = defaultdict(set)
    for panel in browser.execute_script(READ_PANELS):
        for mark in panel["marks"]:
            setting = tuple(mark["setting"])
            assert setting[0] == panel["dataset"]
            shown[panel["figure"]].add(setting)
            for axis, column in panel["column"].items():
                at = mark["at"][axis]
                column = mark["metric"].get(axis) or column
                if column == "":
                    level = setting[2 if panel["figure"].startswith("policies") else 5]
                    row = next(name for y, name in panel["rows"] if abs(y - at) < 0.1)
                    # A shortened name has the whole as a tooltip.
                    assert row.rstrip("†").endswith(level or "grammar")
                elif column == "option":
                    value = float(re.search(r"=([\d.]+)]", setting[5])[1])
                    assert at == pytest.approx(pixel_of(panel, axis, value), abs=0.1)
                elif column == "mu":
                    assert (pixel_of(panel, axis, setting[3] - 0.2) < at
                            < pixel_of(panel, axis, setting[3] + 0.2))
                else:
                    model = None if column == "dl_ratio" else setting[5]
                    mean, low, high = summary[(*setting[:5], model, column)]
                    assert at == pytest.approx(pixel_of(panel, axis, mean), abs=0.1)
                    bar = mark["interval"].get(axis)
                    assert (bar is None) == (low is None)
                    if low is None:
                        continue
                    least, most = BOUNDS.get(column, (0, math.inf))
                    assert bar[1] == pytest.approx(pixel_of(panel, axis, min(high, most)), abs=0.1)
                    if not panel["log"][axis] or low > mean / 3:  # else the axis cuts it off
                        assert bar[0] == pytest.approx(pixel_of(panel, axis, max(low, least)),
                                                       abs=0.1)
    return shown


def check_table_cells(browser, cnrg):
    summary = summary_of(cnrg)
    cells = browser.execute_script(READ_CELLS, "td[data-metric]")
    assert cells
    for setting, metric, text in cells:
        mean, low, high = summary[(*setting, metric)]
        assert ("±" in text) == (low is not None and high - low > 2e-7)
        for shown, exact in zip(text.split(" ± "), (mean, (high or 0) - mean)):
            half_unit = 0.5001 * 10 ** -len(shown.partition(".")[2])
            assert float(shown) == pytest.approx(exact, abs=half_unit)


def test_every_mark_and_cell_is_a_row_of_the_summary_view(browser, study):
    open_report(browser, study)
    distances = ("gcd", "lambda", "graphlet_error")
    marks = {"models": 2 * 3, "size": 2 * 2 * 3, "bits": 2 * (2 * 3 + 1),
             "policies": 2 * 2, "mu": 2 * 2 * 3}
    expected = {f"{kind}-{metric}": count for kind, count in marks.items() for metric in distances}
    expected |= {"policies-dl_ratio": 2 * 2, "mu-dl_ratio": 2 * 2 * 3}
    expected |= {f"overlap-{metric}-{clusterer}": 2 * 3
                 for metric in distances for clusterer in ("leiden", "random")}
    shown = check_marks(browser, study)
    assert {figure: len(settings) for figure, settings in shown.items()} == expected
    assert {setting[1:5] for setting in shown["models-gcd"]} == {
        ("leiden", "greedy_level_dl", 4, "split"), (None,) * 4}
    check_table_cells(browser, study)
    assert texts(browser, "h2")[0] == "Findings"
    assert texts(browser, "pre") == [STUDY]


def test_the_findings_name_the_lowest_mean_and_judge_its_interval(browser, study):
    open_report(browser, study)
    summary = summary_of(study)
    bests = browser.execute_script(READ_CELLS, ".findings td:nth-child(4)")
    verdicts = texts(browser, ".verdict")
    assert len(bests) == len(verdicts) == 2 * 4
    for (setting, metric, _), verdict in zip(bests, verdicts):
        rows = {key[:6]: row for key, row in summary.items()
                if key[0] == setting[0] and key[6] == metric}
        mean, _, high = rows.pop(tuple(setting))
        assert mean <= min(row[0] for row in rows.values())
        close = [key for key, row in rows.items() if row[1] <= high]
        count = len({key[5] for key in close} - {setting[5]} if setting[5] else close)
        assert verdict.startswith(f"no: overlaps {count} " if count else "yes")
    assert {verdict[:2] for verdict in verdicts} == {"ye", "no"}
    winners = [tuple(setting) for setting, metric, _ in bests if metric == "lambda"]
    least, most = sorted(summary[(*setting, "edge_overlap")][0] for setting in winners)
    [headline] = [text for text in texts(browser, "#findings-1 li") if text.startswith("lambda")]
    assert headline.startswith("lambda: cnrg_ordered is best on 2 datasets.")
    assert f"repeat {least:.1%} to {most:.1%} of the source's edges" in headline


def test_the_heat_map_is_relative_to_the_source(browser, study):
    open_report(browser, study)
    summary = summary_of(study)
    sources = {name: study.json("info", name) for name in ("karate", "lesmis")}
    assert sources["karate"]["count_triangle"] == 45
    cells = browser.execute_script(READ_CELLS, "svg .cell")
    assert len(cells) == 2 * 3 * 9
    for setting, metric, text in cells:
        error = summary[(*setting, metric)][0] / sources[setting[0]][metric] - 1
        assert float(text.replace("−", "-")[:-1]) == pytest.approx(100 * error, abs=0.5001)


def test_the_degree_curves_are_those_of_the_stored_graphs(browser, study):
    open_report(browser, study)
    [(graph_id,)] = study.query("s.db", """
        SELECT graph_id FROM results WHERE dataset = 'karate' AND metric = 'nodes' AND repeat = 1
        AND (model, clusterer, policy, mu) = ('cnrg', 'leiden', 'greedy_level_dl', 4)""")
    study("export", "s.db", "--graph", graph_id, "-o", "sample.txt")
    [panel] = [panel for panel in browser.execute_script(READ_PANELS)
               if (panel["figure"], panel["dataset"]) == ("degrees", "karate")]
    curves = dict(panel["curves"])
    assert list(curves) == ["source graph", "cnrg", "cnrg_ordered", "erdos_renyi"]
    for name, graph in (("source graph", nx.karate_club_graph()),
                        ("cnrg", nx.read_edgelist(study.folder / "sample.txt"))):
        degrees = [degree for _, degree in graph.degree]
        assert curves[name][1::2] == [
            pytest.approx([pixel_of(panel, "x", k),
                           pixel_of(panel, "y", sum(d >= k for d in degrees) / len(degrees))],
                          abs=0.1) for k in sorted(set(degrees))]


def test_the_gallery_has_the_commonest_rules_of_the_rule_usage_view(browser, study):
    open_report(browser, study)
    uses = dict(study.query("s.db", """
        SELECT rule, sum(frequency) FROM rule_usage JOIN results USING (grammar_id)
        WHERE (dataset, metric, clusterer, policy, mu) =
              ('lesmis', 'rules', 'leiden', 'greedy_level_dl', 4) GROUP BY rule"""))
    rules = texts(browser, "[data-name=rules-lesmis] .rule > title")
    assert [uses[rule] for rule in rules] == sorted(uses.values(), reverse=True)[:6]
    assert texts(browser, "[data-name=rules-lesmis] .caption") == [
        f"{100 * uses[rule] / sum(uses.values()):.1f}% of uses" for rule in rules]


def test_a_figure_saves_as_an_svg_file(browser, study, tmp_path):
    open_report(browser, study)
    assert len(texts(browser, "figure button")) == len(texts(browser, "svg"))
    browser.execute_cdp_cmd("Browser.setDownloadBehavior",
                            {"behavior": "allow", "downloadPath": str(tmp_path)})
    browser.find_element(By.CSS_SELECTOR, "[data-name=mu-gcd] button").click()
    saved = tmp_path / "mu-gcd.svg"
    deadline = time.monotonic() + 60
    while not (saved.exists() and saved.stat().st_size) and time.monotonic() < deadline:
        time.sleep(0.05)
    root = ElementTree.parse(saved).getroot()
    assert root.tag == "{http://www.w3.org/2000/svg}svg"
    assert {"GCD against μ", "karate", "cnrg_ordered"} < set(root.itertext())
    assert browser.get_log("browser") == []


def run(cnrg, spec):
    cnrg("run", cnrg.write("s.yaml", spec), "--db", "s.db", "--allow-commands")


def write_graph(cnrg, name, graph):
    return cnrg.write(name, "".join(f"{u} {v}\n" for u, v in graph.edges))


def test_a_tie_is_called_a_tie(browser, cnrg):
    run(cnrg, "datasets: karate\nclusterers: random\nmetrics: degree_ks\n"
        "models: [cnrg_ordered, {name: cnrg_ordered, label: twin}, erdos_renyi]")
    open_report(browser, cnrg)
    assert texts(browser, "#findings-1 li")[0].startswith(
        "degree_ks: cnrg_ordered† and twin† tie on karate.")
    assert texts(browser, ".verdict") == ["no: a tie"] and not texts(browser, ".best")


COPY = '{label: cp, command: [cp, "{input}", "{output}"]%s}'
RENAME = """{label: cp, command: [sh, -c, 'rev "$0" | sed "s/[0-9]\\+/n&/g" > "$1"', "{input}",
    "{output}"]}"""


@pytest.mark.parametrize("dataset, model, metrics, evidence, unmeasured", [
    ("lesmis", COPY % ", keeps_nodes: true", "gcd", "edge_overlap ≥ 0.9 in 2 of 2", "erdos_renyi"),
    ("lesmis", RENAME, "[gcd, reidentified]", "reidentified ≥ 0.83 in 2 of 2", None),
    ("lesmis", COPY % "", "gcd", "has 254 of the source's 254 edges", "cp, erdos_renyi"),
    ("ring.txt", COPY % "", "[lambda, reidentified]", "has 30 of", "cp, erdos_renyi"),
    ("lesmis", RENAME, "gcd", None, "cp, erdos_renyi")])
def test_a_copy_is_never_best_and_what_is_not_measured_is_said(
        browser, cnrg, dataset, model, metrics, evidence, unmeasured):
    write_graph(cnrg, "ring.txt", nx.cycle_graph(30))
    run(cnrg, f"datasets: {dataset}\nrepeats: 2\nmetrics: {metrics}\n"
        f"models: [{model}, chung_lu, erdos_renyi]")
    open_report(browser, cnrg)
    assert [evidence in text for text in texts(browser, ".copies")] == [True] * bool(evidence)
    assert texts(browser, ".scoreboard tr:has(.tag) th") == ["cp near copy"] * bool(evidence)
    assert ("cp is best" in texts(browser, "#findings-1 li")[0]) == (not evidence)
    assert bool(texts(browser, "[data-model=cp] .best")) == (not evidence)
    assert re.findall("Copying was not measured for (.*), so", texts(browser, "#findings-1")[0]
                      ) == [unmeasured] * bool(unmeasured)


@pytest.fixture(scope="module")
def judged(tmp_path_factory):
    cnrg = Cnrg(tmp_path_factory.mktemp("judged"))
    run(cnrg, """
        datasets: [karate, lesmis]
        repeats: 2
        samples: 10
        models: [{name: cnrg_guided, max_overlap: [0.6, 0.4], effort: 0.2}, chung_lu, erdos_renyi]
        metrics: [gcd, lambda, degree_ks, transitivity, assortativity]""")
    return cnrg


SOURCES = {"karate": nx.karate_club_graph(), "lesmis": nx.les_miserables_graph()}


def test_the_page_opens_with_a_scoreboard_of_means_and_gaps(browser, judged):
    open_report(browser, judged)
    assert browser.execute_script("return document.querySelector('table, svg').classList[0]"
                                  ) == "scoreboard"
    means = {(key[0], *key[5:]): row[0] for key, row in summary_of(judged).items()}
    cells = browser.execute_script("""
        return [...document.querySelectorAll(".scoreboard td")].map(cell =>
          [cell.parentNode.dataset.model, cell.dataset.column, cell.textContent,
           cell.matches(".steered")])""")
    assert [column for model, column, *_ in cells if model == "chung_lu"] == [
        "edge_overlap", "model_bits", "gcd", "degree_ks", "transitivity", "assortativity", "lambda"]
    assert {column for model, column, _, steered in cells if steered and model == "chung_lu"} == {
        "degree_ks"}
    own = {"transitivity": nx.transitivity, "assortativity": nx.degree_assortativity_coefficient}
    for model, column, text, _ in cells:
        if text == "–":
            assert (model, column) == ("erdos_renyi", "edge_overlap")
            continue
        gaps = [abs(means[name, model, column] - own.get(column, lambda _: 0)(graph))
                for name, graph in SOURCES.items()]
        assert float(text) == pytest.approx(sum(gaps) / 2, rel=5e-3, abs=5e-4)
    assert [float(text) for text in texts(browser, "[data-source=transitivity]")] == pytest.approx(
        [nx.transitivity(graph) for graph in SOURCES.values()], abs=1e-4)


def test_a_metric_is_drawn_against_a_swept_option_with_intervals_in_bounds(browser, judged):
    open_report(browser, judged)
    shown = check_marks(browser, judged)
    for metric in ("gcd", "transitivity", "edge_overlap"):
        assert len(shown["option-max_overlap-" + metric]) == 2 * 2
    assert not any(name.startswith("option-effort") for name in shown)
    assert "cnrg_guided†" in texts(browser, "[data-name=option-max_overlap-gcd] text")


def test_an_interval_stops_at_both_bounds_without_caps(browser, cnrg):
    run(cnrg, "datasets: karate\nrepeats: 2\nmodels: [cnrg, chung_lu]\nmetrics: degree_ks")
    cnrg.query("s.db", """UPDATE scores SET value = 0.2 + 0.5 * (job_id IN (
        SELECT graph_id FROM results WHERE repeat = 1 AND sample)) WHERE metric = 'degree_ks'""")
    open_report(browser, cnrg)
    [panel] = [panel for panel in browser.execute_script(READ_PANELS)
               if panel["figure"] == "models-degree_ks"]
    ends = [pixel_of(panel, "x", 0), pixel_of(panel, "x", 1)]
    assert [(mark["interval"]["x"], mark["caps"]) for mark in panel["marks"]] == [
        (pytest.approx(ends, abs=0.1), 0)] * 2


def test_the_null_figure_has_the_samples_the_source_and_a_warning(browser, judged):
    open_report(browser, judged)
    [panel] = [panel for panel in browser.execute_script(READ_PANELS)
               if (panel["figure"], panel["dataset"]) == ("null-transitivity", "karate")]
    post, bars, notes = browser.execute_script("""
        const panel = document.querySelector("[data-name=null-transitivity] .panel");
        const all = selector => [...panel.querySelectorAll(selector)];
        return [panel.querySelector(".level line").x1.baseVal.value, all(".bar").map(bar => {
          const box = bar.querySelector("rect").getBBox();
          return [JSON.parse(bar.dataset.setting)[5], box.x, box.width, +bar.dataset.count];
        }), all(".row-note").map(note => note.textContent)]""")
    source = nx.transitivity(SOURCES["karate"])
    assert post == pytest.approx(pixel_of(panel, "x", source), abs=0.1)
    for (_, row), note in zip(panel["rows"], notes, strict=True):
        model = next(bar[0] for bar in bars if bar[0] in row)
        values = [x for x, in judged.query("s.db", """SELECT value FROM results
            WHERE (dataset, metric, model) = ('karate', 'transitivity', ?)""", model)]
        drawn = [(left, width) for name, left, width, count in bars if name == model
                 for _ in range(count)]
        for value, (left, width) in zip(sorted(values), drawn, strict=True):
            assert left - 0.1 < pixel_of(panel, "x", value) < left + width + 0.1
        rarer = min(sum(x >= source for x in values), sum(x <= source for x in values))
        assert note == f"p = {min(1, 2 * (rarer + 1) / 21):.2g}"
    [warning] = texts(browser, ".fitted")
    assert warning.endswith(": cnrg_guided (assortativity, transitivity).")


def test_counts_are_held_against_the_source_times_the_scale(browser, cnrg):
    run(cnrg, "datasets: lesmis\nrepeats: 2\nmetrics: graphlets\n"
        "models: {name: recon, scale: [1, 3]}")
    open_report(browser, cnrg)
    summary = summary_of(cnrg)
    triangles = sum(nx.triangles(SOURCES["lesmis"]).values()) / 3
    shown = browser.execute_script(READ_CELLS, ".cell[data-metric=count_triangle]")
    gaps = browser.execute_script("""return [...document.querySelectorAll(
        "td[data-metric=count_triangle]")].map(cell => cell.dataset.gap)""")
    for scale, (setting, metric, text), gap in zip((1, 3), shown, gaps, strict=True):
        error = summary[(*setting, metric)][0] / (scale * triangles) - 1
        assert float(text.replace("−", "-")[:-1]) == pytest.approx(100 * error, abs=0.5001)
        assert gap == text


def test_the_pictures_are_the_stored_graphs_or_equal_parts_of_them(browser, cnrg):
    write_graph(cnrg, "large.txt", nx.watts_strogatz_graph(2000, 4, 0.1, seed=1))
    run(cnrg, "datasets: [karate, large.txt]\nrepeats: 1\nmetrics: degree_ks\n"
        "models: [cnrg_ordered, erdos_renyi]")
    open_report(browser, cnrg)

    def pictures(dataset):
        """Each as the graph of its lines, with the number of its dots and of its orange lines."""
        paths = browser.execute_script("""
            return [...document.querySelectorAll(arguments[0])].map(picture =>
              [".edges", ".nodes", ".kept"].map(kind => [...picture.querySelectorAll(kind)]
                .map(path => path.getAttribute("d")).join("")))""",
                                       f"[data-name=pictures-{dataset}] .picture")
        return [(nx.Graph(re.findall("M([^L]+)L([^M]+)", lines)), dots.count("M"), kept.count("M"))
                for lines, dots, kept in paths]

    (source, *counts), (sample, _, kept), (_, _, none) = pictures("karate")
    assert nx.is_isomorphic(source, SOURCES["karate"]) and counts == [34, 0]
    [(graph_id, overlap)] = cnrg.query("s.db", """SELECT graph_id, value FROM results
        WHERE (dataset, model, metric) = ('karate', 'cnrg_ordered', 'edge_overlap')""")
    cnrg("export", "s.db", "--graph", graph_id, "-o", "sample.txt")
    assert nx.is_isomorphic(sample, nx.read_edgelist(cnrg.folder / "sample.txt"))
    assert (kept, none) == (round(78 * overlap), 0)
    assert [(dots, nx.is_connected(part)) for part, dots, _ in pictures("large")] == [
        (150, True)] * 3


def test_samples_with_one_edge_or_none_leave_no_hole_in_a_figure(browser, cnrg):
    cnrg.write("pair.txt", "a b\n")
    cnrg.write("lone.txt", "# isolated node: a\n# isolated node: b\n")
    run(cnrg, """
        datasets: [pair.txt, karate]
        repeats: 2
        samples: 5
        metrics: [degree_ks, cores, components, reidentified]
        models: [cnrg, {label: one, command: [cp, pair.txt, "{output}"]},
                 {label: none, command: [cp, lone.txt, "{output}"]}]""")
    open_report(browser, cnrg)
    assert len(texts(browser, ".picture")) == 2 * 4
    assert not re.search(r"\b(nan|inf)\b", (cnrg.folder / "s.html").read_text())


def test_a_narrow_window_needs_no_sideways_scrolling(browser, judged):
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                            {"width": 380, "height": 800, "deviceScaleFactor": 1, "mobile": False})
    open_report(browser, judged)
    width = browser.execute_script("return document.documentElement.scrollWidth")
    browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
    assert width <= 380


def test_ten_awkward_names_stay_text(browser, cnrg):
    datasets = [{"name": name, "path": cnrg.write(f"{i}.txt", "".join(
        f"{u} {v}\n" for u, v in nx.barabasi_albert_graph(20 + i, 2, seed=i).edges))}
        for i, name in enumerate(AWKWARD)]
    models = [{"name": "cnrg", "label": AWKWARD[0]}, {"name": "cnrg_ordered", "label": AWKWARD[2]},
              {"name": "erdos_renyi", "label": AWKWARD[5]}]
    spec = json.dumps({"name": "</title><b>", "datasets": datasets, "models": models, "mu": [3, 4],
                       "repeats": 2, "metrics": ["gcd", "graphlets"]}, ensure_ascii=False)
    cnrg("run", cnrg.write("s.yaml", spec), "--db", "s.db")
    open_report(browser, cnrg)
    assert texts(browser, "h1") == ["</title><b>"] and texts(browser, "pre") == [spec]
    assert len(texts(browser, "script")) == 1 and not texts(browser, "img")
    assert texts(browser, ".models .first th") == AWKWARD
    assert len(check_marks(browser, cnrg)["models-gcd"]) == 10 * 3
    page = (cnrg.folder / "s.html").read_text()
    for figure in page.split("<svg")[1:]:
        ElementTree.fromstring("<svg" + figure.split("</svg>")[0] + "</svg>")


def test_a_half_finished_run_says_so_and_shows_what_it_has(browser, cnrg):
    cnrg.write("s.yaml", """
datasets: [karate, lesmis]
clusterers: [leiden, louvain]
mu: [3, 4]
repeats: 3
models: [cnrg, {label: broken, command: [sh, -c, "echo '<b>no</b>' >&2; exit 3", "{output}"]}]
""")
    cnrg("run", "s.yaml", "--db", "s.db", "--allow-commands", "--shard", "1/2", status=1)
    open_report(browser, cnrg)
    status = cnrg.json("status", "s.db")
    [warning] = texts(browser, ".warning")
    assert f"{status['done']} of {status['jobs']} jobs" in warning
    assert f"{status['failed']} failed" in warning
    assert "<b>no</b>" in texts(browser, "#failures-1 table")[0]
    assert cnrg.query("s.db", "SELECT min(n) < 3 FROM summary") == [(1,)]
    assert check_marks(browser, cnrg)["mu-gcd"]
    check_table_cells(browser, cnrg)


def test_grids_that_share_no_setting_all_show(browser, cnrg):
    cnrg("run", cnrg.write("s.yaml", """
repeats: 1
models: [cnrg, erdos_renyi]
grids: [{datasets: karate, mu: 4}, {datasets: lesmis, mu: 9}]
"""), "--db", "s.db")
    open_report(browser, cnrg)
    assert len(check_marks(browser, cnrg)["models-gcd"]) == 4
    assert "but cnrg on lesmis at μ = 9" in " ".join(texts(browser, "[data-name=models-gcd] text"))
    assert set(texts(browser, ".verdict")) == {"too few repeats to say"}


def test_summarizers_and_rivals_stand_beside_the_grammar(browser, cnrg):
    cnrg("run", cnrg.write("s.yaml", "datasets: lesmis\nmodels: [chung_lu, erdos_renyi]\n"
                           "summarizers: [vog, slashburn]"), "--db", "s.db")
    open_report(browser, cnrg)
    shown = check_marks(browser, cnrg)
    assert {setting[5] for setting in shown["models-size"]} == {None, "vog", "slashburn"}
    assert {setting[5] for setting in shown["overlap-gcd"]} == {"chung_lu"}
    check_table_cells(browser, cnrg)


def test_each_experiment_has_its_part_even_without_results(browser, cnrg):
    cnrg("run", cnrg.write("one.yaml", "datasets: karate\nmodels: []"), "--db", "s.db")
    cnrg("run", cnrg.write("two.yaml", "datasets: lesmis"), "--db", "s.db")
    open_report(browser, cnrg)
    assert texts(browser, "h1") == ["one", "two"]
    assert texts(browser, ".models .first th") == ["karate", "lesmis"]
    for table in ("scores", "jobs"):
        cnrg.query("s.db", f"DELETE FROM {table}")
    open_report(browser, cnrg)
    assert len(texts(browser, ".warning")) == 2 and not texts(browser, "svg")


def test_one_experiment_can_be_chosen(cnrg):
    for name in ("one", "two"):
        cnrg("run", cnrg.write(name + ".yaml", "datasets: karate\nrepeats: 1"), "--db", "s.db")
    cnrg("report", "s.db", "--experiment", "two")
    assert re.findall("<h1>(.*)</h1>", (cnrg.folder / "s.html").read_text()) == ["two"]
    assert 'it has "one", "two"' in cnrg("report", "s.db", "--experiment", "tw", status=2).stderr


def test_the_report_never_takes_the_place_of_its_database(cnrg):
    cnrg("run", ROOT / "experiments/quickstart.yaml", "--db", "s.html")
    assert "would be lost" in cnrg("report", "s.html", "-o", "s.html", status=2).stderr
    assert "name it .html" in cnrg("report", "s.html", "-o", "s.pdf", status=2).stderr
    assert cnrg("report", "s.html").stderr == "wrote s.html.html\n"
    assert "no such database" in cnrg("report", "missing.db", status=2).stderr
