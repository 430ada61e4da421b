"""configs/spec.schema.json and the program accept the same specs."""
import json
import re
from pathlib import Path

import jsonschema
import pytest
import yaml

ROOT = Path(__file__).resolve().parents[2]
SCHEMA = json.loads((ROOT / "configs/spec.schema.json").read_text())
PARTS = SCHEMA["definitions"]
VALIDATOR = jsonschema.Draft7Validator(SCHEMA)
UNKNOWN = "zzzzzzzzzzzzzzzzzzzz"


def names_in(part):
    return part["anyOf"][0]["enum"] if part else []


def plan(cnrg, keys, status):
    cnrg.write("g.txt", "a b\nb c\n")
    spec = {"datasets": "karate", "repeats": 1, **keys}
    assert VALIDATOR.is_valid(spec) == (status == 0), spec
    return cnrg("plan", cnrg.write("s.json", json.dumps(spec)), status=status)


def offered(cnrg, keys):
    """The choices that the program lists on meeting an unknown word."""
    choices = re.search("choose from (.*)", plan(cnrg, keys, 2).stderr)
    return set(choices[1].split(", ")) if choices else set()


def test_the_file_is_what_the_program_prints(cnrg):
    assert json.loads(cnrg("schema").stdout) == SCHEMA, "cnrg schema > configs/spec.schema.json"
    jsonschema.Draft7Validator.check_schema(SCHEMA)


def test_the_shipped_specs_are_valid():
    specs = list((ROOT / "experiments").glob("*.yaml"))
    assert specs
    for spec in specs:
        VALIDATOR.validate(yaml.safe_load(spec.read_text()))


def test_both_know_the_same_keys(cnrg):
    for part, keys in {"spec": {UNKNOWN: 1},
                       "grid": {"grids": {UNKNOWN: 1}},
                       "limits": {"limits": {UNKNOWN: 1}},
                       "exclusion": {"exclude": {UNKNOWN: 1}},
                       "dataset_mapping": {"datasets": {UNKNOWN: 1}},
                       "clusterer_leiden": {"clusterers": {"name": "leiden", UNKNOWN: 1}},
                       "partition": {"clusterers": {"partition": "p", UNKNOWN: 1}},
                       "clusterer_command": {"clusterers": {"command": [], UNKNOWN: 1}},
                       "metric_command": {"metrics": {"command": [], UNKNOWN: 1}},
                       "command": {"models": {"command": [], UNKNOWN: 1}}}.items():
        assert offered(cnrg, keys) == set(PARTS[part]["properties"]), part


def test_both_know_the_same_names(cnrg):
    dataset = PARTS["dataset_mapping"]["properties"]
    for part, keys in ((PARTS["clusterer"], {"clusterers": UNKNOWN}),
                       (PARTS["policy"], {"policies": UNKNOWN}),
                       (PARTS["oversize"], {"oversize": UNKNOWN}),
                       (PARTS["metric"], {"metrics": UNKNOWN}),
                       (PARTS["summarizer"], {"summarizers": UNKNOWN}),
                       (PARTS["model"]["anyOf"][0], {"models": UNKNOWN}),
                       (PARTS["catalog_name"], {"datasets": {"name": UNKNOWN}}),
                       (dataset["format"], {"datasets": {"path": "g.txt", "format": UNKNOWN}}),
                       (dataset["component"], {"datasets": {"path": "g", "component": UNKNOWN}})):
        assert offered(cnrg, keys) == set(names_in(part)), keys


@pytest.mark.parametrize("name", names_in(PARTS["model"]["anyOf"][0]))
def test_both_know_the_same_options_of_each_model(cnrg, name):
    options = PARTS[f"model_{name}"]["properties"]
    assert offered(cnrg, {"models": {"name": name, UNKNOWN: 1}}) == set(options) - {"model"}
    for key, option in options.items():
        for bound, step in (("minimum", -1), ("maximum", 1)):
            if bound in option:
                plan(cnrg, {"models": {"name": name, key: option[bound]}}, 0)
                plan(cnrg, {"models": {"name": name, key: option[bound] + step}}, 2)


def test_both_accept(cnrg):
    for keys in (
            {"$schema": "spec.schema.json", "name": 7, "seed": 2**63 - 1, "samples": "2"},
            {"Policies": ["Local-MDL", "random"], "MU": [2, "3..4", "5-6", 7.0]},
            {"models": [], "metrics": [], "summarizers": [], "exclude": []},
            {"metrics": names_in(PARTS["stored_metric"])},
            {"models": {"Model": "CNRG", "label": "x", "size-tolerance": "1%"}},
            {"models": {"label": "x", "command": ["gen", 1, "--to={output}"]}},
            {"clusterers": [{"name": "Louvain", "resolution": [0.5, 2]}, "leiden[resolution=3]",
                            {"label": "x", "command": ["c", "{output}"]}],
             "metrics": {"label": "m", "command": ["m", "{sample}"]},
             "exclude": {"clusterer": "x", "metric": "m"}},
            {"datasets": ["g.txt", {"Name": "Lesmis", "component": "all"}]},
            {"datasets": {"path": "g.txt", "header": "no", "columns": [1, 2]}},
            {"datasets": {"path": "g.txt", "name": "x", "header": False, "columns": "2,1"}},
            {"exclude": {"dataset": "karate", "mu": "2..3"}},
            {"limits": {"job-time": 90, "memory": "1.5 GiB"}, "grids": [{}, {"mu": 3}]}):
        plan(cnrg, keys, 0)


def test_both_refuse(cnrg):
    for keys in (
            {"mu": 1}, {"mu": 2.5}, {"mu": "2.."}, {"mu": []}, {"mu": None}, {"mu": 10**6 + 1},
            {"repeats": 0}, {"repeats": 10**6 + 1}, {"samples": [1]}, {"seed": -1},
            {"seed": 2**63}, {"name": ""}, {"name": ["a"]}, {"clusterers": []}, {"datasets": []},
            {"datasets": {"component": "all"}},
            {"datasets": {"path": "g.txt", "header": "maybe"}},
            {"datasets": {"path": "g.txt", "columns": [1]}},
            {"datasets": {"path": "g.txt", "columns": [1, 1]}},
            {"models": {"label": "x"}},
            {"models": {"name": "cnrg", "model": "cnrg"}},
            {"models": {"command": ["gen", "{output}"]}},
            {"models": {"label": "x", "command": ["gen"]}},
            {"exclude": {}}, {"grids": []}, {"grids": {"name": "x"}},
            {"limits": {"memory": 8}}, {"limits": {"job_time": "soon"}}):
        plan(cnrg, keys, 2)
