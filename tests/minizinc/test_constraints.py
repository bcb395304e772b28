"""--constraints FILE.mzn, against trying every mapping."""
import itertools
import json
import subprocess
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).resolve().parents[2] / "instances/examples/conditions"
TRIANGLE, ADVICE = EXAMPLES / "triangle.csv", EXAMPLES / "advice.json"
NETWORK = json.loads(ADVICE.read_text())
HOURS = {(link["source"], link["target"]): link["hours"] for link in NETWORK["links"]}
TRIANGLES = [(a, b, c) for a, b, c in itertools.permutations(NETWORK["nodes"], 3)
             if {(a["id"], b["id"]), (b["id"], c["id"]), (a["id"], c["id"])} <= HOURS.keys()]


@pytest.fixture
def graphmatch(build, tmp_path):
    def run(model, *words, **options):
        (tmp_path / "side.mzn").write_text(model)
        return subprocess.run([build / "graphmatch", *words, "--constraints", "side.mzn"], cwd=tmp_path, text=True,
                              capture_output=True, **options)
    return run


def report(done):
    assert done.returncode == 0 and not done.stderr, done.stderr
    return json.loads(done.stdout)


@pytest.mark.parametrize("constraint, holds", [
    ("sum(v in FIRST)(second_age[image[v]]) <= 110", lambda a, b, c: a["age"] + b["age"] + c["age"] <= 110),
    ('second_team[image[c]] = text_code("test")', lambda a, b, c: c["team"] == "test"),
    ('image[first_vertex("b")] != second_vertex("Dev")', lambda a, b, c: b["id"] != "Dev"),
    ("second_edge_hours[second_edge[image[a], image[b]]] > 5", lambda a, b, c: HOURS[a["id"], b["id"]] > 5),
    ("forall(e in FIRST_EDGES)(image[first_ends[e, 1]] < image[first_ends[e, 2]])",
     lambda *images: list(images) == sorted(images, key=NETWORK["nodes"].index)),
    ("let { var 1..60: half } in second_age[image[a]] = 2 * half", lambda a, b, c: a["age"] % 2 == 0),
])
def test_counts(graphmatch, constraint, holds):
    found = report(graphmatch(f"constraint {constraint};", "sub", TRIANGLE, ADVICE, "--count", "--json"))
    assert found["count"] == str(sum(holds(*images) for images in TRIANGLES))


def test_the_example_beside_a_condition(graphmatch):
    least = min(sum(person["rate"] for person in crew) for crew in TRIANGLES
                if len({person["team"] for person in crew}) == 3 and crew[0]["team"] != "test" and crew[0]["age"] > 50)
    done = graphmatch((EXAMPLES / "crew.mzn").read_text(), "sub", TRIANGLE, ADVICE, "--where", "a.age > 50")
    assert done.stdout.startswith(f"objective: {least} (optimal)\n")


@pytest.mark.parametrize("command, best", [("sub", 21), ("iso", 21), ("mcs", 30), ("weighted", 30), ("ged", 30),
                                           ("sim", 30)])
def test_each_command_takes_an_objective_and_verifies_it(graphmatch, tmp_path, command, best):
    (tmp_path / "path.csv").write_text("source,target,weight\na,b,1\nb,c,1\n")
    graphs = ["path.csv", "path.csv"]
    model = "constraint image[c] < 3; solve maximize if image[b] = 1 then 30 else 12 + 3 * image[a] endif - 0;"
    done = graphmatch(model, command, *graphs, "--json")
    assert (report(done)["status"], report(done)["objective"]) == ("optimal", best)
    assert graphmatch(model, "verify", "-", *graphs, input=done.stdout).stdout.startswith("valid")
    assert f"is worth {best - 1}" in graphmatch(model[:-2] + "1;", "verify", "-", *graphs, input=done.stdout).stdout


@pytest.mark.parametrize("command, objective", [("mcs", 2), ("ged", 4), ("sim", 6)])
def test_without_an_objective_the_problem_keeps_its_own(graphmatch, tmp_path, command, objective):
    (tmp_path / "path.csv").write_text("a,b\nb,c\n")
    model = "constraint sum(paired) <= 2;" if command == "sim" else "constraint sum(x in image)(x = 0) >= 1;"
    assert report(graphmatch(model, command, "path.csv", "path.csv", "--json"))["objective"] == objective
    free = graphmatch("", command, "path.csv", "path.csv", "--json").stdout
    assert "breaks the constraints" in graphmatch(model, "verify", "-", "path.csv", "path.csv", input=free).stdout


def test_names_that_are_numbers_or_hold_code(graphmatch, tmp_path):
    (tmp_path / "numbers.csv").write_text("1,2\n1,0\n")
    (tmp_path / "odd.csv").write_text('"x""; constraint false; %",\\(y)\n\\(y),z\n')
    model = 'constraint image[0] = second_vertex("x\\"; constraint false; %");'
    found = report(graphmatch(model, "iso", "numbers.csv", "odd.csv", "--json"))
    assert dict(found["mapping"]) == {"0": 'x"; constraint false; %', "1": "\\(y)", "2": "z"}


def test_an_inconsistent_model_has_no_mapping(graphmatch):
    done = graphmatch("constraint image[a] > 99;", "sub", TRIANGLE, ADVICE, "--json")
    assert done.returncode == 0 and json.loads(done.stdout)["status"] == "unsatisfiable"


@pytest.mark.parametrize("command, status", [("sub", "satisfiable"), ("sim", "optimal")])
def test_an_empty_first_graph(graphmatch, tmp_path, command, status):
    (tmp_path / "empty.json").write_text('{"nodes": [], "links": []}')
    assert report(graphmatch("", command, "empty.json", ADVICE, "--json"))["status"] == status


def test_a_search_annotation_gets_a_warning(graphmatch):
    done = graphmatch("solve :: int_search(image, input_order, indomain_max) satisfy;", "sub", TRIANGLE, ADVICE)
    assert done.returncode == 0 and "search annotations" in done.stderr


def test_the_time_limit_covers_flattening(graphmatch):
    endless = "constraint sum(i, j in 1..1000000 where i = j + 2000000)(i) >= 0;"
    done = graphmatch(endless, "sub", TRIANGLE, ADVICE, "--time-limit", "0.2", "--json")
    assert done.returncode == 3 and json.loads(done.stdout)["status"] == "unknown"


@pytest.mark.parametrize("model, cause", [
    ("\nconstraint image[z] = 1;", "side.mzn:2"),
    ("constraint second_height[image[a]] > 1;", "second_height"),
    ('constraint image[a] = second_vertex("Zoe");', "the second graph has no vertex"),
    ("solve minimize 0.5 * image[a];", "must be an integer"),
    ("constraint second_rate[image[a]] * 100000000 > 4000000000 * image[b];", "32-bit"),
])
def test_faults_are_named(graphmatch, model, cause):
    done = graphmatch(model, "sub", TRIANGLE, ADVICE)
    assert done.returncode == 1 and cause in done.stderr


def test_without_minizinc_the_message_names_the_package(graphmatch, tmp_path):
    done = graphmatch("", "sub", TRIANGLE, ADVICE, env={"PATH": str(tmp_path)})
    assert done.returncode == 1 and "install the package minizinc" in done.stderr


def test_the_command_does_not_link_the_interpreter(build):
    libraries = subprocess.check_output(["ldd", build / "graphmatch"], text=True)
    assert "gecodekernel" in libraries and "flatzinc" not in libraries and "Qt" not in libraries
