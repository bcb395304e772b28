"""Makes the example parts and this folder's samples. Run it from the project's root: freecadcmd PATH_OF_THIS_FILE

The tests need only the files, not FreeCAD.
"""
import lzma
import re
import tempfile
import zipfile
from pathlib import Path
from typing import Any

import FreeCAD
import Import
import Part
from FreeCAD import Placement, Rotation, Vector

EXAMPLES = Path("instances/examples/cad")
SAMPLES = Path("tests/modules/solids/samples")
SCRATCH = Path(tempfile.mkdtemp())
Triple = tuple[float, float, float]


def box(corner: Triple, size: Triple) -> Any:
    return Part.makeBox(*size, Vector(*corner))


def rod(base: Triple, radius: float, height: float) -> Any:
    return Part.makeCylinder(radius, height, Vector(*base))


def solid(shape: Any) -> Any:
    (only,) = shape.removeSplitter().Solids
    return only


def store(path: Path, contents: bytes) -> None:
    path.write_bytes(lzma.compress(contents) if path.suffix == ".xz" else contents)


def save_step(path: Path, shapes: dict[str, Any], schema: str = "AP214IS", unit: str = "MM") -> None:
    document = FreeCAD.newDocument()
    objects = []
    for name, shape in shapes.items():
        objects.append(document.addObject("Part::Feature", "Solid"))
        objects[-1].Shape = shape
        objects[-1].Label = name
    for setting, value in (("write.step.schema", schema), ("write.step.unit", unit), ("write.surfacecurve.mode", 0)):
        Part.setStaticValue(setting, value)
    Import.export(objects, str(SCRATCH / "part.step"))
    text = re.sub(r"FILE_NAME\(.*?\);", "FILE_NAME('','',(''),(''),'','','');", (SCRATCH / "part.step").read_text(),
                  flags=re.S)
    store(path, text.encode())


def save_document(path: Path, document: Any) -> None:
    document.recompute()
    document.saveAs(str(SCRATCH / path.name))
    with zipfile.ZipFile(SCRATCH / path.name) as old, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as new:
        for entry in old.namelist():
            new.writestr(entry, old.read(entry).replace(str(SCRATCH).encode(), b""))


def add(parent: Any, kind: str, name: str, at: Triple = (0, 0, 0), **properties: Any) -> Any:
    feature = parent.newObject(kind, name) if hasattr(parent, "newObject") else parent.addObject(kind, name)
    feature.Placement = Placement(Vector(*at), Rotation())
    for key, value in properties.items():
        setattr(feature, key, value)
    feature.Document.recompute()
    return feature


def sketch(body: Any, height: float, curves: list[Any]) -> Any:
    drawing = add(body, "Sketcher::SketchObject", "Sketch", (0, 0, height))
    drawing.addGeometry(curves)
    return drawing


def polygon(*corners: tuple[float, float]) -> list[Any]:
    return [Part.LineSegment(Vector(*a, 0), Vector(*b, 0)) for a, b in zip(corners, corners[1:] + corners[:1])]


def circle(x: float, y: float, radius: float) -> list[Any]:
    return [Part.Circle(Vector(x, y, 0), Vector(0, 0, 1), radius)]


def make_examples() -> None:
    plate = box((0, 0, 0), (100, 60, 20)).cut([box((10, 10, 12), (40, 40, 8)), box((62, 0, 14), (10, 60, 6)),
                                               rod((86, 15, 0), 4, 20), rod((86, 45, 0), 4, 20)])
    save_step(EXAMPLES / "plate.step", {"plate": solid(plate)})

    base = box((0, 0, 0), (120, 80, 25)).cut([box((15, 15, 10), (45, 50, 15)), box((72, 0, 17), (12, 80, 8)),
                                              rod((102, 16, 0), 5, 25), rod((102, 64, 0), 5, 25),
                                              rod((102, 40, 13), 3, 12)])
    recess = box((12, 10, 4), (36, 30, 6))
    recess = recess.makeFillet(5, [edge for edge in recess.Edges if edge.BoundBox.ZLength > 1])
    cover = box((0, 0, 0), (90, 50, 10)).fuse(rod((64, 36, 10), 6, 8)).cut(
        [recess, box((80, 0, 5), (10, 50, 5)), rod((64, 14, 0), 3, 10), rod((64, 14, 6), 5.5, 4)])
    flange = rod((0, 0, 0), 40, 8).fuse(rod((0, 0, 8), 18, 16)).cut(
        [rod((0, 0, 0), 10, 24)] + [rod((x, y, 0), 4, 8) for x, y in ((30, 0), (0, 30), (-30, 0), (0, -30))])
    spacer = rod((0, 0, 0), 8, 12).cut(rod((0, 0, 0), 4.2, 12))
    for name, shape in (("base", base), ("cover", cover), ("flange", flange), ("spacer", spacer)):
        save_step(EXAMPLES / f"parts/{name}.step", {name: solid(shape)})

    washer = solid(rod((0, 0, 0), 8, 2).cut(rod((0, 0, 0), 4.2, 2)))
    save_step(EXAMPLES / "joint.step",
              {"bolt": solid(rod((0, 0, -10), 4, 22).fuse(rod((0, 0, 12), 6.5, 5))),
               "washer": washer.translated(Vector(0, 0, 10)),
               "block": solid(box((-15, -15, 0), (30, 30, 10)).cut(rod((0, 0, 0), 4.5, 10))),
               "nut": solid(rod((0, 0, -6), 7, 6).cut(rod((0, 0, -6), 4, 6)))})

    # The post stands in the corner of the L-shaped pocket, inside its convex hull but clear of it.
    document = FreeCAD.newDocument()
    body = add(document, "PartDesign::Body", "Tray")
    add(body, "PartDesign::Pad", "Block", Profile=sketch(body, 0, polygon((0, 0), (80, 0), (80, 60), (0, 60))),
        Length=20)
    corner = polygon((10, 10), (70, 10), (70, 22), (22, 22), (22, 50), (10, 50))
    add(body, "PartDesign::Pocket", "Channel", Profile=sketch(body, 20, corner), Length=8)
    add(body, "PartDesign::Pocket", "Drain", Profile=sketch(body, 12, circle(16, 16, 3)), Length=12)
    post = add(body, "PartDesign::Pad", "Post", Profile=sketch(body, 20, circle(32, 32, 5)), Length=15)
    rim = next(i for i, edge in enumerate(post.Shape.Edges, 1) if edge.BoundBox.ZMin > 34)
    add(body, "PartDesign::Fillet", "Rounding", Base=(post, [f"Edge{rim}"]), Radius=2)
    save_document(EXAMPLES / "tray.FCStd", document)


def make_exports() -> None:
    """One part with every kind of surface, written in many ways."""
    hub = rod((20, 20, 10), 8, 10)
    knob = solid(box((0, 0, 0), (80, 40, 10)).fuse(hub))
    foot = [edge for edge in knob.Edges if edge.isClosed() and abs(edge.BoundBox.ZMax - 10) < 0.01]
    oval = Part.Face(Part.Wire(Part.Ellipse(Vector(68, 20, 0), 6, 3).toShape())).extrude(Vector(0, 0, 10))
    knob = solid(knob.makeFillet(2, foot).cut([rod((20, 20, 0), 3, 20), Part.makeCone(3, 5, 2, Vector(20, 20, 18)),
                                               Part.makeSphere(5, Vector(48, 20, 12)), oval]))
    save_step(SAMPLES / "knob.step.xz", {"knob": knob})
    save_step(SAMPLES / "knob-ap203-inches.step.xz", {"knob": knob}, "AP203", "INCH")
    moved = knob.copy()
    moved.transformShape(Placement(Vector(300, -20, 7), Rotation(Vector(1, 2, 3), 50)).toMatrix(), True)
    save_step(SAMPLES / "knob-ap242-metres-moved.step.xz", {"knob": moved}, "AP242DIS", "M")
    front = box((-1, -1, -1), (90, 21, 30))
    (halves,) = knob.common(front).fuse(knob.cut(front)).Solids
    save_step(SAMPLES / "knob-halves.step.xz", {"knob": halves})
    save_step(SAMPLES / "knob-splines.step.xz", {"knob": halves.toNurbs()})
    for name, shape in (("knob", knob), ("knob-inside-out", knob.reversed()),
                        ("knob-loose-faces", Part.Compound([face.copy() for face in knob.Faces])),
                        ("open-box", Part.Shell(box((0, 0, 0), (1, 2, 3)).Faces[1:])),
                        ("square-hole", box((0, 0, 0), (9, 9, 3)).cut(box((3, 3, 0), (3, 3, 3)))),
                        ("wire", Part.makeCircle(1)),
                        ("cubes-on-an-edge", box((0, 0, -1), (2, 2, 1)).fuse(
                            [box((0, 0, 0), (1, 1, 1)), box((1, 1, 0), (1, 1, 1))]).Solids[0]),
                        ("balls", Part.Compound([box((0, 0, 0), (100, 100, 20)), Part.makeSphere(5, Vector(50, 50, 10)),
                                                 Part.makeSphere(5, Vector(50, -4, 10)),
                                                 Part.makeSphere(5, Vector(50, -13, 10)),
                                                 Part.makeSphere(5, Vector(-4, -4, 10)),
                                                 Part.makeSphere(5, Vector(20, 105, 10)),
                                                 Part.makeSphere(5, Vector(80, 105.1, 10))]))):
        store(SAMPLES / f"{name}.brep.xz", shape.exportBrepToString().encode())
    knob.exportBinary(str(SCRATCH / "knob.bin"))
    store(SAMPLES / "knob-binary.brep.xz", (SCRATCH / "knob.bin").read_bytes())


def make_workshop() -> None:
    """A CSG tree in a turned container, a moved body with a pattern, a link, and a hidden solid."""
    document = FreeCAD.newDocument()
    slab = add(document, "Part::Box", "Slab", Length=40, Width=20, Height=10)
    drill = add(document, "Part::Cylinder", "Drill", (10, 10, 0), Radius=3, Height=10)
    cut = add(document, "Part::Cut", "Drilled", (100, 0, 0), Base=slab, Tool=drill)
    holder = add(document, "App::Part", "Holder")
    holder.addObject(cut)
    holder.Placement = Placement(Vector(), Rotation(Vector(0, 0, 1), 90))  # the slab is at x -20 to 0, y 100 to 140
    body = add(document, "PartDesign::Body", "Lid", (-20, 125, 10))
    add(body, "PartDesign::AdditiveBox", "Sheet", Length=20, Width=15, Height=2)
    peg = add(body, "PartDesign::AdditiveCylinder", "Peg", (4, 5, 2), Radius=1, Height=3)
    body.Tip = add(body, "PartDesign::LinearPattern", "Pegs", Originals=[peg], Length=12, Occurrences=3,
                   Direction=(body.Origin.OriginFeatures[0], [""]))
    pin = add(document, "Part::Cylinder", "Pin", (500, 0, 0), Radius=1, Height=4)
    add(document, "App::Link", "Pin2", LinkedObject=pin).Placement = Placement(Vector(-10, 110, 3), Rotation())
    add(document, "Part::Box", "Scrap", Visibility=False)
    save_document(SAMPLES / "workshop.FCStd", document)


make_examples()
make_exports()
make_workshop()
