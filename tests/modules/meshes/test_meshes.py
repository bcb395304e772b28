"""Meshes as a user meets them: files in, and graphs, rankings and pictures out."""
import gzip
import json
import math
import random
import shutil
import struct
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import graphmatch
import pytest

EXAMPLES = Path(__file__).resolve().parents[3] / "instances/examples/meshes"
DOG, GIRAFFE = EXAMPLES / "dog.obj", EXAMPLES / "giraffe.off"
SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture
def run(build, tmp_path):
    def call(*words, status=0, **more):
        done = subprocess.run([build / "graphmatch", *map(str, words)], cwd=tmp_path, text=True, capture_output=True,
                              **more)
        assert done.returncode == status, done.stderr
        return done
    return call


def torus(rounds=16, shift=0):
    def point(i, j):
        u, v = 2 * math.pi * i / rounds, 2 * math.pi * j / rounds
        return (shift + (3 + math.cos(v)) * math.cos(u), (3 + math.cos(v)) * math.sin(u), math.sin(v))
    return [triangle for i in range(rounds) for j in range(rounds) for triangle in (
        (point(i, j), point(i + 1, j), point(i + 1, j + 1)), (point(i, j), point(i + 1, j + 1), point(i, j + 1)))]


def dog():
    rows = [line.split() for line in DOG.read_text().splitlines()]
    points = [tuple(map(float, row[1:])) for row in rows if row[0] == "v"]
    quads = [[points[int(i) - 1] for i in row[1:]] for row in rows if row[0] == "f"]
    return [triangle for a, b, c, d in quads for triangle in ((a, b, c), (a, c, d))]


def saved(triangles, kind):
    """The bytes of a file, in which every triangle has corners of its own."""
    corners = [corner for triangle in triangles for corner in triangle]
    places = ["%r %r %r\n" % corner for corner in corners]
    starts = range(0, len(corners), 3)
    faces = "".join(f"3 {i} {i + 1} {i + 2}\n" for i in starts)
    if kind == "obj":
        return "".join([f"v {place[:-1]} 1 1 1 1\n" for place in places] +
                       [f"f {i + 1} {i + 2} {i + 3}\n" for i in starts]).encode()
    if kind == "off":
        return f"OFF\n{len(corners)} {len(triangles)} 0\n{''.join(places)}{faces}".encode()
    if kind == "text.stl":
        facet = "facet normal 0 0 0\nouter loop\nvertex {}vertex {}vertex {}endloop\nendfacet\n"
        return f"solid s\n{''.join(facet.format(*places[i:i + 3]) for i in starts)}endsolid s\n".encode()
    if kind == "stl":
        return b"solid, but binary".ljust(80) + struct.pack("<I", len(triangles)) + b"".join(
            struct.pack("<12fH", 0, 0, 0, *a, *b, *c, 0) for a, b, c in triangles)
    encoding, order = {"text.ply": ("ascii", ""), "ply": ("binary_little_endian", "<"),
                       "big.ply": ("binary_big_endian", ">")}[kind]
    header = (f"ply\nformat {encoding} 1.0\nelement vertex {len(corners)}\nproperty float x\nproperty float y\n"
              f"property float z\nelement face {len(triangles)}\nproperty list uchar int vertex_indices\nend_header\n")
    if order == ">":
        header = header.replace("\n", "\r\n")
    if not order:
        return (header + "".join(places) + faces).encode()
    return header.encode() + b"".join([struct.pack(order + "3f", *corner) for corner in corners] +
                                      [struct.pack(order + "B3i", 3, i, i + 1, i + 2) for i in starts])


KINDS = ["obj", "off", "stl", "text.stl", "ply", "text.ply", "big.ply"]


def test_every_format_and_order_gives_one_graph(run, tmp_path):
    triangles = dog()
    graphs = []
    for kind in KINDS:
        random.Random(kind).shuffle(triangles)
        (tmp_path / f"a.{kind}.gz").write_bytes(gzip.compress(saved(triangles, kind), 1))
        done = run("convert", f"a.{kind}.gz", "--to", "json")
        assert done.stderr == ""
        graphs.append(json.loads(done.stdout)["nodes"])
    assert all(graph == graphs[0] for graph in graphs)
    assert [vertex["kind"] for vertex in graphs[0]].count("maximum") == 6


@pytest.mark.parametrize("byte", b"\n\r\0\f ")
def test_binary_ply_may_start_with_any_byte(run, tmp_path, byte):
    first, = struct.unpack("<f", bytes([byte, 0, 0x80, 0x3f]))
    (tmp_path / "a.ply").write_bytes(saved([((first, 0, 0), (0, 2, 0), (0, 0, 3))], "ply"))
    graph = json.loads(run("derive", "reeb", "a.ply", "--function", "height", "--axis", "x", "--to", "json").stdout)
    assert graph["nodes"][-1]["x"] == pytest.approx(first)


@pytest.mark.parametrize("function", ["geodesic", "centre", "height", "height --axis x", "centre --noise 0"])
def test_holes_and_pieces_are_named_and_cycles_count_handles(run, tmp_path, function):
    (tmp_path / "a.stl").write_bytes(saved(torus()[1:] + torus(shift=10), "stl"))
    done = run("derive", "reeb", "a.stl", "a.json", "--json", "--function", *function.split())
    assert [json.loads(done.stdout)[field] for field in ("cycles", "pieces", "holes")] == [2, 2, 1]
    assert "in 2 pieces" in done.stderr and "1 hole" in done.stderr
    graph = json.loads((tmp_path / "a.json").read_text())
    assert sum(arc["weight"] for arc in graph["links"]) == pytest.approx(1, abs=1e-3)
    run("derive", "simplify", "a.json", "b.json")


@pytest.mark.parametrize("kind", KINDS[1:])
def test_a_file_that_is_cut_short_is_refused(run, tmp_path, kind):
    whole = saved(torus(4), kind)
    for size in 20, 90, len(whole) // 2, len(whole) - 14:
        (tmp_path / f"a.{kind}").write_bytes(whole[:size])
        assert f"a.{kind}" in run("info", f"a.{kind}", "--time-limit", 60, status=1).stderr


@pytest.mark.parametrize("name, text, cause", [
    ("a.obj", "", "is empty"),
    ("a.obj", "v 0 0 0\nv 1 0\nv 0 1 0\nv 0 0 1\nf 1 2 3\n", "a.obj:2: a vertex needs three"),
    ("a.obj", "v 0 0 0\nv nan 0 0\nv 0 1 0\nf 1 2 3\n", "finite"),
    ("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 4\n", "index"),
    ("a.obj", "v 0 0 0\nv 1 0 0\nv 2 0 0\nf 1 2 3\n", "without area"),
    ("a.obj", "v 0 0 0\nv 1 0 0\nl 1 2\n", "no faces"),
    ("a.off", "OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 7\n", "out of range"),
    ("a.off", "OFF\n3 1 0\n0 0 0\ninf 0 0\n0 1 0\n3 0 1 2\n", "finite"),
    ("a.off", "OFF\n2000000000 1 0\n0 0 0\n", "claims more"),
    ("a.ply", "ply\nformat ascii 1.0\nelement face 1\nproperty real x\n", "a.ply:4: PLY has no type 'real'"),
    ("a.stl", "a letter", "neither"),
    ("a.csv", "a,b\n", "is no mesh")])
def test_a_broken_file_gets_its_cause(run, tmp_path, name, text, cause):
    (tmp_path / name).write_text(text)
    assert cause in run("derive", "reeb", name, status=1).stderr


def test_limits_and_idle_options(run):
    run("derive", "reeb", DOG, "--time-limit", "0", status=3)
    run("derive", "reeb", DOG, "--axis", "x", status=2)
    run("query", EXAMPLES, DOG, "--nearest", "1", "--structure", "spectrum", status=2)
    assert "module meshes" in run("info", DOG, status=1, env={"GRAPHMATCH_MODULE_DIR": "/nowhere"}).stderr


def labels_of_views(path):
    views = [group for group in ElementTree.parse(path).iter(SVG + "g") if group.get("class") == "view"]
    return [{text.text for text in view.iter(SVG + "text")} for view in views]


def test_two_meshes_are_matched_and_drawn(run, tmp_path):
    shutil.copy(DOG, tmp_path / "<b>&.obj")
    done = run("mcs", "--search", "expansion", "<b>&.obj", GIRAFFE, "--draw", "a.svg", "--json")
    places = [{vertex["id"]: vertex for vertex in json.loads(run("convert", mesh, "--to", "json").stdout)["nodes"]}
              for mesh in (DOG, GIRAFFE)]
    tips = [(places[0][a], places[1][x]) for a, x in json.loads(done.stdout)["mapping"] if a.startswith("max")]
    legs = [(one, other) for one, other in tips if one["y"] < -100]
    assert len(legs) == 4 and all(other["y"] < -100 and one["x"] * other["x"] > 0 for one, other in legs)
    views = labels_of_views(tmp_path / "a.svg")
    assert len(views) == 4 and len((views[0] | views[1]) & (views[2] | views[3])) >= 6
    run("draw", DOG, "--as-graph", "--out", "b.svg")
    assert labels_of_views(tmp_path / "b.svg") == []


def test_a_derived_graph_is_drawn_on_its_mesh_while_that_is_unchanged(run, tmp_path):
    shutil.copy(DOG, tmp_path / "a.obj")
    (tmp_path / "graphs").mkdir()
    run("derive", "reeb", "a.obj", "graphs/a.graphml", "--function", "height", "--axis", "y")
    run("draw", "graphs/a.graphml", "--out", "a.svg")
    assert "min4" in set.union(*labels_of_views(tmp_path / "a.svg"))
    (tmp_path / "a.obj").write_bytes(saved(torus(), "obj"))
    run("draw", "graphs/a.graphml", "--out", "a.svg")
    assert labels_of_views(tmp_path / "a.svg") == []


def test_a_turned_and_scaled_mesh_finds_its_kind_in_a_folder_an_index_and_python(run, tmp_path):
    def moved(x, y, z):
        return (9 + 0.06 * x + 0.08 * z, 0.08 * x - 0.06 * z, 0.1 * y)
    (tmp_path / "a.stl").write_bytes(saved([[moved(*corner) for corner in triangle] for triangle in dog()], "stl"))
    run("index", "shapes.gmi", EXAMPLES)
    rankings = [[(match["graph"], match["distance"]) for match in json.loads(run(
        "query", collection, "a.stl", "--nearest", 2, "--measure", "expansion", "--json", "--threads", 2
    ).stdout)["matches"]] for collection in (EXAMPLES, "shapes.gmi")]
    found = graphmatch.query(EXAMPLES, tmp_path / "a.stl", nearest=2, measure="expansion")
    assert rankings[0] == rankings[1] == [(match.name, match.distance) for match in found.matches]
    assert [name for name, _ in rankings[0]] == ["dog", "giraffe"] and rankings[0][0][1] < rankings[0][1][1] / 2
    assert run("query", EXAMPLES, DOG, "--max-distance", 0, "--measure", "expansion").stdout == "dog\t0\n"
