"""CAD files through the command. make_parts.py says how each sample is built, which gives the expected values."""
import gzip
import json
import lzma
import math
import random
import re
import subprocess
import zipfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from xml.etree import ElementTree

import graphmatch
import pytest

SAMPLES = Path(__file__).parent / "samples"
EXAMPLES = Path(__file__).parents[3] / "instances/examples/cad"
PLATE = EXAMPLES / "plate.step"
KNOB = SAMPLES / "knob.step.xz"
ALL_SIZES = [word for name in ("label", "area", "radius", "major_radius", "half_angle", "sweep")
             for word in ("--vertex-label", name)] + \
            [word for name in ("label", "length", "angle") for word in ("--edge-label", name)]


@pytest.fixture
def run(build):
    def command(*words, status=0, given=b""):
        done = subprocess.run([build / "graphmatch", *map(str, words)], input=given, capture_output=True)
        done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
        assert status is None or done.returncode == status, done.stderr
        return done
    return command


@pytest.fixture
def graphs(run):
    return lambda path: [json.loads(line) for line in run("convert", path, "--to", "jsonl").stdout.splitlines()]


@pytest.fixture
def refusal(run):
    def message(*words):
        done = run(*words, status=1)
        assert done.stdout == ""
        return done.stderr
    return message


def unpacked(name):
    return lzma.decompress((SAMPLES / f"{name}.xz").read_bytes())


def labels(element):
    return " ".join(element["label"]) if isinstance(element["label"], list) else element["label"]


def pairs(graph):
    return {(link["source"], link["target"]) for link in graph["links"]}


def written(path, contents):
    path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
    return path


def edited_archive(source, path, entry, edit):
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(path, "w") as new:
        for name in old.namelist():
            new.writestr(name, edit(old.read(name)) if name == entry else old.read(name))
    return path


def test_faces_have_their_kind_and_sizes(graphs):
    (knob,) = graphs(KNOB)
    faces = {labels(face): face for face in knob["nodes"]}
    assert Counter(map(labels, knob["nodes"])) == {
        "plane": 7, "cylinder full outer": 1, "cylinder full inner": 1, "cone full inner": 1, "inner torus": 1,
        "inner sphere": 1, "freeform": 1}
    oval = sum(math.hypot(6 * math.sin(t), 3 * math.cos(t)) for t in (i * math.pi / 50 for i in range(100))) / 50
    for kind, sizes in {"cylinder full outer": {"radius": 8, "area": 2 * math.pi * 8 * 8, "sweep": 360},
                        "cylinder full inner": {"radius": 3, "area": 2 * math.pi * 3 * 18},
                        "cone full inner": {"radius": 5, "half_angle": 45, "area": math.pi * 8 * math.sqrt(8)},
                        "inner torus": {"radius": 2, "major_radius": 10, "area": 4 * math.pi * (5 * math.pi - 2)},
                        "inner sphere": {"radius": 5, "area": 2 * math.pi * 5 * 3},
                        "freeform": {"area": math.pi * oval * 10}}.items():
        assert {name: faces[kind][name] for name in sizes} == pytest.approx(sizes, rel=1e-5), kind
    kinds = {face["id"]: face["surface"] for face in knob["nodes"]}
    assert Counter((*sorted([kinds[edge["source"]], kinds[edge["target"]]]), edge["label"], edge["angle"])
                   for edge in knob["links"]) == {
        ("plane", "plane", "convex", 90): 12, ("cylinder", "plane", "convex", 90): 2,
        ("freeform", "plane", "convex", 90): 2, ("plane", "sphere", "convex", 113.6): 1,
        ("cone", "plane", "convex", 135): 1, ("cone", "cylinder", "convex", 135): 1,
        ("plane", "torus", "smooth", 180): 1, ("cylinder", "torus", "smooth", 180): 1}


def test_concave_edges_and_the_volume(graphs):
    (plate,) = graphs(PLATE)
    concave = [(edge["angle"], edge["length"]) for edge in plate["links"] if edge["label"] == "concave"]
    assert Counter(concave) == {(270, 40): 4, (270, 8): 4, (270, 60): 2}
    assert plate["graph"]["volume"] == pytest.approx(120000 - 12800 - 3600 - 2 * math.pi * 16 * 20, rel=1e-5)


@pytest.mark.parametrize("export", sorted(path.name for path in SAMPLES.glob("knob?*") if path != KNOB))
def test_each_export_gives_the_same_graph_and_sizes(run, export):
    done = run("iso", KNOB, SAMPLES / export, "--json", *ALL_SIZES)
    assert (json.loads(done.stdout)["status"], done.stderr) == ("satisfiable", "")


def test_the_split_exports_really_have_more_faces():
    faces = {name: unpacked(f"{name}.step").count(b"ADVANCED_FACE") for name in ("knob", "knob-halves", "knob-splines")}
    assert faces["knob"] == 13 and faces["knob-halves"] == faces["knob-splines"] > 20
    assert b"CYLINDRICAL_SURFACE" not in unpacked("knob-splines.step")


def test_the_order_of_faces_makes_no_difference_but_a_size_does(run, tmp_path):
    def shuffle(found):
        faces = re.findall(r"#\d+", found[2])
        random.Random(1).shuffle(faces)
        return found[1] + ",".join(faces)
    text = unpacked("knob-halves.step").decode()
    shuffled = written(tmp_path / "a.stp", re.sub(r"(CLOSED_SHELL\('',\()([^)]*)", shuffle, text))
    result = json.loads(run("iso", KNOB, shuffled, "--json", *ALL_SIZES).stdout)
    assert result["status"] == "satisfiable" and any(a != b for a, b in result["mapping"])
    larger = written(tmp_path / "b.stp", text.replace(".MILLI.", ".CENTI."))
    assert json.loads(run("iso", KNOB, larger, "--json").stdout)["status"] == "satisfiable"
    assert json.loads(run("iso", KNOB, larger, "--json", *ALL_SIZES).stdout)["status"] == "unsatisfiable"


def test_a_solid_that_touches_itself_joins_each_wedge_alone(graphs):
    (cubes,) = graphs(SAMPLES / "cubes-on-an-edge.brep.xz")
    assert Counter(map(labels, cubes["links"]))["concave"] == 4  # where the cubes stand on the slab


def test_an_open_surface_is_read_with_a_warning(run):
    done = run("info", SAMPLES / "open-box.brep.xz", "--json")
    assert (json.loads(done.stdout)["edges"], "open surface of 5 faces" in done.stderr) == (8, True)


@pytest.mark.parametrize("part, features", {
    "plate.step": {"pocket": 1, "slot": 1, "through-hole": 2},
    "parts/base.step": {"pocket": 1, "slot": 1, "through-hole": 2, "blind-hole": 1},
    # A counterbore is a blind hole with a through hole in its bottom.
    "parts/cover.step": {"rounded-pocket": 1, "step": 1, "boss": 1, "counterbored-hole": 1, "blind-hole": 1,
                         "through-hole": 1},
    "parts/flange.step": {"boss": 1, "through-hole": 5},
    "parts/spacer.step": {"through-hole": 1},
    SAMPLES / "square-hole.brep.xz": {}}.items())
def test_the_patterns_find_each_feature_and_no_other(run, part, features):
    lines = run("sub", EXAMPLES / "features", EXAMPLES / part, "--count", "--unique", "--json").stdout.splitlines()
    assert {line["pattern"]: int(line["count"]) for line in map(json.loads, lines) if line["count"] != "0"} == features


def test_a_folder_of_parts_is_indexed_and_searched(run, tmp_path):
    run("index", tmp_path / "parts.gmi", EXAMPLES / "parts")
    for collection in (tmp_path / "parts.gmi", EXAMPLES / "parts"):
        (nearest,) = json.loads(run("query", collection, PLATE, "--nearest", 1, "--json").stdout)["matches"]
        assert (nearest["graph"], nearest["distance"]) == ("base", 4)  # a blind hole: two faces and two edges


def test_an_assembly_is_a_collection_and_has_a_contact_graph(run, graphs):
    joint = EXAMPLES / "joint.step"
    assert [(graph["graph"]["name"], len(graph["nodes"])) for graph in graphs(joint)] == [
        ("joint:bolt", 5), ("joint:washer", 4), ("joint:block", 7), ("joint:nut", 4)]
    touching = {("bolt", "washer"), ("washer", "block"), ("bolt", "nut"), ("block", "nut")}
    graph = json.loads(run("derive", "mdg", joint).stdout)
    assert (pairs(graph), graph["directed"]) == (touching, False)
    # The bolt clears the block by half a millimetre.
    assert pairs(json.loads(run("derive", "mdg", joint, "--tolerance", 0.49).stdout)) == touching
    assert pairs(json.loads(run("derive", "mdg", joint, "--tolerance", 0.51).stdout)) == touching | {("bolt", "block")}
    assert pairs(json.loads(run("derive", "mdg", joint, "--directed").stdout)) == {(b, a) for a, b in touching}


def test_contact_is_of_the_true_solids(run):
    """Balls inside a block, dipping into it, dipping into that ball, by its edge, tangent to it, and just off it."""
    assert pairs(json.loads(run("derive", "mdg", SAMPLES / "balls.brep.xz").stdout)) == {
        ("solid", "solid#2"), ("solid", "solid#3"), ("solid#3", "solid#4"), ("solid", "solid#6")}


def test_a_history_with_a_feature_that_is_not_convex(run):
    graph = json.loads(run("derive", "mdg", EXAMPLES / "tray.FCStd").stdout)
    assert [(step["id"], step["label"]) for step in graph["nodes"]] == [
        ("Block", "pad"), ("Channel", "pocket"), ("Drain", "pocket"), ("Post", "pad"), ("Rounding", "fillet")]
    assert graph["directed"] and pairs(graph) == {
        ("Channel", "Block"), ("Drain", "Block"), ("Drain", "Channel"), ("Post", "Block"), ("Rounding", "Post")}
    piped = run("derive", "mdg", "-", "--format", "fcstd", "--undirected", given=(EXAMPLES / "tray.FCStd").read_bytes())
    assert pairs(json.loads(piped.stdout)) == {(b, a) for a, b in pairs(graph)}


def test_containers_links_and_patterns_are_put_in_their_places(run, graphs):
    done = run("derive", "mdg", SAMPLES / "workshop.FCStd")
    graph = json.loads(done.stdout)
    assert pairs(graph) == {("Drill", "Slab"), ("Sheet", "Slab"), ("Peg", "Sheet"), ("Pegs", "Sheet"),
                            ("Pin#2", "Slab"), ("Pin#2", "Drill")}
    assert graph["nodes"][4]["volume"] == pytest.approx(2 * 3 * math.pi, rel=1e-5)  # the two copies of the peg
    assert "1 hidden object, such as 'Scrap'" in done.stderr
    assert [graph["graph"]["part"] for graph in graphs(SAMPLES / "workshop.FCStd")] == ["Drilled", "Lid", "Pin", "Pin2"]


def test_a_history_from_before_there_were_bodies(run, tmp_path):
    """Each sketch lies on the last solid, tools have other names, and only the view says what is hidden."""
    def feature(name, sketch, tool):
        return (name, f'<Property name="Sketch"><Link value="{sketch}"/></Property>'
                f'<Property name="Shape"><Part file="{shapes[name, "Shape"]}"/></Property>'
                f'<Property name="{tool}"><Part file="{shapes[name, "AddSubShape"]}"/></Property>')
    with zipfile.ZipFile(EXAMPLES / "tray.FCStd") as archive:
        data = ElementTree.fromstring(archive.read("Document.xml")).find("ObjectData")
    shapes = {(item.get("name"), value.get("name")): part.get("file")
              for item in data for value in item.iter("Property") for part in value.findall("Part")}
    objects = {("S1", ""): "Sketcher::SketchObject", feature("Block", "S1", "AddShape"): "PartDesign::Pad",
               ("S2", '<Property name="Support"><LinkSub value="Block"/></Property>'): "Sketcher::SketchObject",
               feature("Channel", "S2", "SubShape"): "PartDesign::Pocket",
               feature("Post", "S1", "AddShape"): "PartDesign::Pad"}
    document = ("<Document><Objects>" + "".join(f'<Object type="{kind}" name="{name}"/>'
                                                for (name, _), kind in objects.items()) + "</Objects><ObjectData>" +
                "".join(f'<Object name="{name}"><Properties>{values}</Properties></Object>'
                        for name, values in objects) + "</ObjectData></Document>")
    old = edited_archive(EXAMPLES / "tray.FCStd", tmp_path / "old.fcstd", "Document.xml", lambda _: document)
    with zipfile.ZipFile(old, "a") as archive:
        archive.writestr("GuiDocument.xml", '<Document><ViewProviderData><ViewProvider name="Post"><Properties>'
                         '<Property name="Visibility"><Bool value="false"/></Property>'
                         '</Properties></ViewProvider></ViewProviderData></Document>')
    graph = json.loads(run("derive", "mdg", old).stdout)
    assert [(step["id"], step["volume"]) for step in graph["nodes"]] == [("Block", 96000), ("Channel", 8448)]
    assert pairs(graph) == {("Channel", "Block")}


def test_a_plain_copy_gets_the_history_that_is_hidden_behind_it(run, tmp_path):
    def hide_behind_copy(text):
        document = ElementTree.fromstring(text)
        body = document.find("ObjectData/Object[@name='Tray']")
        body.find(".//Property[@name='Visibility']/Bool").set("value", "false")
        ElementTree.SubElement(document.find("Objects"), "Object", type="Part::Feature", name="Copy")
        copy = ElementTree.SubElement(document.find("ObjectData"), "Object", name="Copy")
        ElementTree.SubElement(copy, "Properties").append(body.find(".//Property[@name='Shape']"))
        return ElementTree.tostring(document)
    done = run("derive", "mdg", edited_archive(EXAMPLES / "tray.FCStd", tmp_path / "a.FCStd", "Document.xml",
                                               hide_behind_copy))
    assert ([step["part"] for step in json.loads(done.stdout)["nodes"]], done.stderr) == (["Copy"] * 5, "")


def test_step_as_other_programs_store_it(run, graphs, tmp_path):
    text = PLATE.read_text().replace("PRODUCT('plate','plate'", "PRODUCT('p','Stra\\X\\DFe'")
    text = text.replace("ADVANCED_FACE('',", "ADVANCED_FACE('datum A',", 1).replace("DIRECTION('',", "DIRECTION($,")
    (graph,) = graphs(written(tmp_path / "a.stpZ", gzip.compress(text.replace("\n", "\r\n").encode())))
    assert (graph["graph"]["part"], graph["nodes"][0]["name"], len(graph["nodes"])) == ("Straße", "datum A", 17)
    assert json.loads(run("info", "-", "--format", "step", "--json", given=PLATE.read_bytes()).stdout)["edges"] == 40


def test_a_mesh_beside_exact_parts_is_not_dropped_in_silence(run, tmp_path):
    head, _, tail = PLATE.read_text().rpartition("ENDSEC;")
    mixed = written(tmp_path / "mixed.step", head + "#99999 = TESSELLATED_SOLID('',(),$);\nENDSEC;" + tail)
    assert "meshes of triangles are left out" in run("info", mixed).stderr


def test_damage_to_a_step_file_is_named_with_its_line(refusal, tmp_path):
    text = PLATE.read_text()
    point = list(re.finditer(r"(#\d+) = CARTESIAN_POINT\('',\(.*\n", text))[5]
    line = text.count("\n", 0, point.start()) + 1
    user = text.count("\n", 0, re.search(point[1] + "[,)]", text).start()) + 1
    for contents, cause in [("", ": is empty"), ("a,b\n", ": is no STEP file"), (text[:9000], ": the file ends before"),
                            (text.replace(point[0], "\n"), f":{user}: the entity"),
                            (text.replace(point[0], point[0].replace("('',(", "('',('x',")), f":{line}: the entity"),
                            (text.replace(point[0], point[0].replace("CARTESIAN", "POLAR")), f":{user}: the entity"),
                            (text.replace(point[0], point[0].replace("('',", "('',=")), f":{line}: bad syntax")]:
        assert "bad.step" + cause in refusal("info", written(tmp_path / "bad.step", contents))


def test_damage_to_other_files_is_named(refusal, tmp_path):
    tray, bad = EXAMPLES / "tray.FCStd", tmp_path / "bad.FCStd"
    brep = unpacked("knob.brep")
    assert "no solid and no face" in refusal("info", SAMPLES / "wire.brep.xz")
    assert "is no BREP file" in refusal("info", written(tmp_path / "a.brep", "a,b\n"))
    assert "cut short" in refusal("info", written(tmp_path / "a.brep", brep[:len(brep) // 2]))
    assert "cut short" in refusal("info", written(tmp_path / "a.brep", unpacked("knob-binary.brep")[:3000]))
    assert "not a zip archive" in refusal("info", written(bad, "a,b\n"))
    assert "cut short" in refusal("info", written(bad, tray.read_bytes()[:9000]))
    assert "is a zip archive" in refusal("info", written(tmp_path / "a.csv", tray.read_bytes()))
    assert re.search(r"bad.FCStd/Document.xml:\d+: bad XML",
                     refusal("info", edited_archive(tray, bad, "Document.xml", lambda text: text[:5000])))
    for old, new, cause in [(b'<Link value="Block"/>', b'<Link value="Post"/>', "is made from itself"),
                            (b'file="PartShape.brp"', b'file="gone.brp"', "cannot open 'gone.brp'")]:
        edited_archive(tray, bad, "Document.xml", lambda text: text.replace(old, new))
        assert cause in refusal("derive", "mdg", bad)


@pytest.mark.parametrize("name", ["knob.step", "knob.brep", "knob-binary.brep"])
def test_no_damage_ends_in_a_crash_or_in_chatter(run, tmp_path, name):
    chance = random.Random(name)
    whole = unpacked(name)
    for _ in range(8):
        damaged = bytearray(whole)
        for _ in range(6):
            damaged[chance.randrange(100, len(whole))] = chance.choice(b"0123456789-")
        done = run("info", written(tmp_path / name, damaged), "--json", "--time-limit", 5, status=None)
        assert done.returncode in (0, 1, 3)
        assert all(line.startswith("graphmatch: ") for line in done.stderr.splitlines())
        assert json.loads(done.stdout)["vertices"] > 0 if done.returncode == 0 else done.stdout == ""


@pytest.mark.parametrize("limit", [("--time-limit", 0.5), ("--memory-limit", "80M")])
def test_limits_hold_inside_open_cascade(run, tmp_path, limit):
    """Thirty compounds, each of which holds the last one twice, make a billion wires out of a few lines."""
    assert limit[0] == "--time-limit" or run("info", PLATE, *limit).stdout
    head, shapes = unpacked("open-box.brep").decode().split("TShapes ")
    count, shapes = shapes.split("\n", 1)
    shapes = re.sub(r"([-+])(\d+) (?=\d+ [-+*\n])", lambda use: f"{use[1]}{int(use[2]) + 30} ",
                    shapes[:shapes.rindex("*") + 1])
    shapes += "".join(f"\nCo\n\n1100000\n+{i} 0 +{i} 0 *" for i in range(31, 1, -1))
    run("info", written(tmp_path / "a.brep", f"{head}TShapes {int(count) + 30}\n{shapes}\n\n+1 0 "), *limit, status=3)


def test_python_reads_parts_on_several_threads():
    with ThreadPoolExecutor(4) as pool:
        results = list(pool.map(lambda part: graphmatch.iso(KNOB, part), [SAMPLES / "knob.brep.xz", PLATE] * 2))
    assert [result.status for result in results] == ["satisfiable", "unsatisfiable"] * 2


def test_the_picture_colours_the_matched_faces(run, tmp_path):
    def marks(*options):
        run("sub", EXAMPLES / "features/pocket.csv", PLATE, "--draw", tmp_path / "a.svg", *options)
        return Counter(ElementTree.parse(tmp_path / "a.svg").getroot().itertext())
    # A part is drawn with no names of faces, unlike its graph.
    assert not any("Face" in text for text in marks()) and any("Face" in text for text in marks("--as-graph"))
    assert sum(count for text, count in marks().items() if re.fullmatch(r"#[1-5]", text)) >= 3
