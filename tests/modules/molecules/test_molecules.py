"""The module `molecules`, held against RDKit's own answers on molecules and patterns from rdkit-data."""
import json
import os
import random
import subprocess
import warnings
from pathlib import Path
from xml.etree import ElementTree

import graphmatch
import pytest
from rdkit import Chem, RDLogger
from rdkit.Chem import rdFMCS

RDLogger.DisableLog("rdApp.*")
DATA = Path("/usr/share/RDKit/Data")
EXAMPLES = Path(__file__).resolve().parents[3] / "instances/examples/molecules"
PAINKILLERS = EXAMPLES / "painkillers.smi"
PRIMITIVES = """[D{2-}] [D{-1}] [D{2-3}][D3] [R{2-}] [r{7-}] [R] [!R][r] [R0][r0] [r5] [R2] [x3] [x] [h] [h2] [z]
    [Z] [z2] [Z1] [d3] [^1] [^2][^3] [^4,^5] [+{1-}] [-{1-}] [-] [++] [H] [2H] [CH3][#1] [!*] [13C] [v5] [X] [X4;H0]
    a A [se] [#6]!@[#6] C!-C
    *=,#* *~@*!@* c-c c:c C/C=C/C [Cl].[Cl].[Cl] [!$(*=O);!$([#6])] [$([$(C=O)]O)] [!$(*~[!$(*1*****1)])]
    *1**1 *1*********1 [N,O;!H0;!$(*-C=O)]""".split()
ODD_MOLECULES = ["[2H]C([2H])O", "[13CH4]", "[H][H]", "c1cc[se]c1", "[CH3]", "*CC", "C12C3C4C1C5C2C3C45", "[Na+].[Cl-]"]
RING_OPTIONS = [{"ring_matches_ring": True}, {"complete_rings": True},
                {"ring_matches_ring": True, "complete_rings": True}, {}]


@pytest.fixture
def run(build, tmp_path):
    def run(*words, status=0, text=None, **environment):
        done = subprocess.run([build / "graphmatch", *map(str, words)], cwd=tmp_path, capture_output=True, text=True,
                              input=text, env={**os.environ, **environment})
        assert done.returncode == status, done.stderr
        done.reports = [json.loads(line) for line in done.stdout.splitlines()] if "--json" in words else []
        return done
    return run


@pytest.fixture(scope="module")
def library():
    """SMILES and their molecules."""
    texts = [line.split()[0] for line in (DATA / "NCI/first_5K.smi").read_text().splitlines()[::12]] + ODD_MOLECULES
    return [(text, molecule) for text in texts if (molecule := Chem.MolFromSmiles(text))]


def write_list(path, texts):
    path.write_text("".join(f"{text} {number}\n" for number, text in enumerate(texts)))
    return path


def names(report):
    return [match["graph"] for match in report["matches"]]


def test_smarts_find_what_rdkit_finds_in_a_file_and_in_an_index(run, library, tmp_path):
    lines = (DATA / "SmartsLib/RLewis_smarts.txt").read_text().splitlines()
    patterns = PRIMITIVES + [line.split()[0] for line in lines if line.strip() and line[0] != "#"]
    expected = [[str(i) for i, (_, molecule) in enumerate(library) if molecule.HasSubstructMatch(pattern)]
                for pattern in map(Chem.MolFromSmarts, patterns)]
    assert sum(map(bool, expected)) > 150
    write_list(tmp_path / "all.smi", [text for text, _ in library])
    write_list(tmp_path / "all.smarts", patterns)
    run("index", "all.gmi", "all.smi")
    for words in (["all.smi"], ["all.gmi"], ["all.gmi", "--search", "dfs", "--threads", "2"]):
        reports = run("query", words[0], "all.smarts", "--containing", "--json", *words[1:]).reports
        assert [report["query"] for report in reports] == list(map(str, range(len(patterns))))
        assert [text for text, report, own in zip(patterns, reports, expected) if names(report) != own] == []


def test_sub_lists_the_mappings_that_rdkit_does(library):
    for text in ["c1ccccc1[!c]", "[$(C=O)]~[N,O]", "[R]!@[R]", "[O;H1].[N]"]:
        pattern = Chem.MolFromSmarts(text)
        for smiles, molecule in library[:40]:
            expected = sorted(molecule.GetSubstructMatches(pattern, uniquify=False))
            assert sorted(tuple(found[a] for a in sorted(found))
                          for found in graphmatch.iter_sub(pattern, molecule)) == expected
            assert graphmatch.sub(f"smarts:{text}", f"smiles:{smiles}", count=True).count == len(expected)


def test_a_dive_that_runs_long_is_left_to_the_solver(run):
    branched = "C" + "C(C)(C)" * 12 + "C"
    # It has 26 methyl groups. A dive tries their orders, in the second case after wasting one on the atom C.
    for atoms, found in [(["[CH3]"] * 27, 0), (["[CH0]", "C"] + ["[CH3]"] * 26, 1)]:
        report = run("query", f"smiles:{branched}", "smarts:" + ".".join(atoms), "--containing", "--json").reports[0]
        assert (report["status"], len(report["matches"]), report["stats"]["candidates"]) == ("complete", found, 1)


def test_options_of_a_query_hold_for_smarts(run):
    def found(pattern, *options):
        return names(run("query", PAINKILLERS, f"smarts:{pattern}", "--containing", "--json", *options).reports[0])
    assert found("cO") == ["naproxen", "paracetamol"]
    assert found("cO", "--where", "1.hydrogens = 1") == ["paracetamol"]
    assert found("cO", "--shard", "2/2") == ["naproxen"]
    assert len(found("cccccc")) == 5 and found("cccccc", "--induced") == ["naproxen", "flurbiprofen"]
    assert run("query", PAINKILLERS, "smarts:cF", "--containing", "--mappings").stdout == "flurbiprofen\t0=9 1=10\n"
    assert "SMARTS" in run("query", PAINKILLERS, "smarts:cF", "--equal", status=2).stderr
    assert "SMARTS" in run("mcs", "smarts:cF", "smiles:C", status=2).stderr
    assert "pattern" in run("sub", "smiles:C", "smarts:cF", status=2).stderr
    assert "stereochemistry" in run("sub", "smarts:C[C@H](N)O", "smiles:CC(N)O").stderr
    assert "perceived" in run("sub", "smarts:C", EXAMPLES.parent / "aspirin.tve", status=1).stderr


def test_several_ordinary_queries_each_get_a_report(run):
    reports = run("query", PAINKILLERS, PAINKILLERS, "--equal", "--json").reports
    assert len(reports) == 5 and all(names(report) == [report["query"]] for report in reports)
    results = graphmatch.query_many(PAINKILLERS, EXAMPLES / "groups.smarts")
    assert {name: len(result.matches) for name, result in results.items()} == {"acid": 4, "phenol": 1, "fused": 1}


def find_mcs(molecules, options, **more):
    return rdFMCS.FindMCS(molecules, bondCompare=rdFMCS.BondCompare.CompareOrderExact, timeout=5, **more,
                          ringMatchesRingOnly=options.get("ring_matches_ring", False),
                          completeRingsOnly=options.get("complete_rings", False))


def assert_smarts_lies_in(smarts, bonds, molecules):
    pattern = Chem.MolFromSmarts(smarts)
    assert pattern.GetNumBonds() == bonds
    assert bonds == 0 or all(molecule.HasSubstructMatch(pattern) for molecule in molecules)


def ringed(library):
    return [molecule for _, molecule in library[:-len(ODD_MOLECULES)]
            if molecule.GetRingInfo().NumRings() > 0 and molecule.GetNumAtoms() < 24]


@pytest.mark.parametrize("options", RING_OPTIONS)
def test_mcs_agrees_with_rdkit(library, options):
    draw, pool = random.Random(1), ringed(library)
    for pair in (draw.sample(pool, 2) for _ in range(60)):
        result = graphmatch.mcs(*pair, edges=True, connected=True, **options)
        assert result.objective == find_mcs(pair, options).numBonds, list(map(Chem.MolToSmiles, pair))
        assert_smarts_lies_in(result.smarts, result.objective, pair)


@pytest.mark.parametrize("options", RING_OPTIONS)
def test_a_core_agrees_with_rdkit(library, options):
    draw, pool = random.Random(2), ringed(library)
    for threshold in [1, 0.8, 0.5] * 3:
        family = draw.sample(pool, 6)
        core = graphmatch.common_core(family, threshold=threshold, **options)
        theirs = find_mcs(family, options, threshold=threshold).numBonds
        # Under a threshold FindMCS misses some cores, which its own matching then confirms.
        assert len(core.edges) == theirs or threshold < 1 and len(core.edges) > theirs
        assert len(core.matches) >= threshold * len(family)
        assert_smarts_lies_in(core.smarts, len(core.edges), [family[match.position] for match in core.matches])


def test_smarts_name_the_alternatives_that_were_matched(run):
    report = run("mcs", "smiles:c1ccncc1", "smiles:C1CCCCC1", "--edges", "--labels", "ignore", "--json").reports[0]
    assert "#6,#7" in report["smarts"] and "-,:" in report["smarts"]
    assert_smarts_lies_in(report["smarts"], 6, map(Chem.MolFromSmiles, ["c1ccncc1", "C1CCCCC1"]))
    assert graphmatch.mcs("smiles:c1ccccc1", "smiles:C1CCCCC1", edges=True, edge_label="order").objective == 6


def test_the_command_reports_a_core_and_verifies_a_pair(run):
    report = run("mcs", PAINKILLERS, "--threshold", "0.8", "--complete-rings", "--json").reports[0]
    assert (report["status"], report["objective"], len(report["matches"])) == ("optimal", 11, 4)
    assert "--pin" in run("mcs", PAINKILLERS, "--pin", "0=0", status=2).stderr
    pair = ["smiles:CC1CCCC1", "smiles:CC1CCCCC1", "--edges", "--connected"]
    loose, strict = run("mcs", *pair, "--json").stdout, run("mcs", *pair, "--complete-rings", "--json").stdout
    assert run("verify", "-", *pair, "--complete-rings", text=strict).stdout.startswith("valid")
    assert run("verify", "-", *pair, "--complete-rings", text=loose, status=1).stdout.startswith("invalid")


def test_every_route_gives_the_same_graph(library, tmp_path):
    def same(one, other):
        return {key: value for key, value in one.items() if key not in ("label", "labels", "x", "y", "z")} == \
            {key: value for key, value in other.items() if key not in ("label", "labels", "x", "y", "z")}
    for smiles, molecule in library[:30] + library[-len(ODD_MOLECULES):]:
        assert graphmatch.iso(molecule, f"smiles:{smiles}", node_match=same, edge_match=same), smiles
    for smiles, molecule in library[:30]:
        (tmp_path / "one.mol").write_text(Chem.MolToMolBlock(Chem.AddHs(molecule)))
        assert graphmatch.iso(molecule, tmp_path / "one.mol", perceive=True, node_match=same, edge_match=same), smiles
    assert graphmatch.iso("smiles:C1=CC=CC=C1O", "smiles:Oc1ccccc1")
    assert not graphmatch.iso("smiles:[13CH4]", "smiles:C")
    with pytest.raises(ValueError, match="sanitized"):
        graphmatch.iso(Chem.MolFromSmiles("CC", sanitize=False), "smiles:CC")


def test_sdf_is_taken_as_written_and_mixing_is_warned_of(run, tmp_path):
    (tmp_path / "ring.sdf").write_text(Chem.MolToMolBlock(Chem.MolFromSmiles("c1ccccc1")) + "$$$$\n")
    run("index", "ring.gmi", "ring.sdf")
    mixed = run("iso", "ring.sdf", "smiles:c1ccccc1")
    assert mixed.stdout.startswith("isomorphism: no") and "--perceive" in mixed.stderr
    perceived = run("iso", "ring.sdf", "smiles:c1ccccc1", "--perceive")
    assert perceived.stdout.startswith("isomorphism: yes") and perceived.stderr == ""
    for collection in ("ring.sdf", "ring.gmi"):
        assert "--perceive" in run("query", collection, "smiles:c1ccccc1", "--containing").stderr
    assert "--perceive" in run("index", "both.gmi", "ring.sdf", PAINKILLERS).stderr
    assert run("query", "ring.sdf", "smarts:a", "--containing").stdout == "ring\n"
    assert "--perceive" in run("query", "ring.gmi", "smarts:a", "--containing", status=1).stderr
    with pytest.warns(UserWarning, match="perceive"):
        graphmatch.iso(tmp_path / "ring.sdf", Chem.MolFromSmiles("c1ccccc1"))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert graphmatch.sub("smarts:a", tmp_path / "ring.sdf")


GOOD_BLOCK = Chem.MolToMolBlock(Chem.MolFromSmiles("CCO"))


@pytest.mark.parametrize("name, text, found, complaints", [
    ("a.smi", "SMILES Name\nCCO ethyl alcohol\nC1CC open\n\nC(C)(C)(C)(C)C\nc1cccc1 odd\nCC\u00e9 accent\nCO\n",
     ["ethyl alcohol", "a#6"],
     ["a.smi:3: the record 'open' is passed over: unclosed ring",
      "a.smi:5: the record 3 is passed over: Explicit valence",
      "a.smi:6: the record 'odd' is passed over: Can't kekulize", "a.smi:7"]),
    ("a.csv", 'Assay 7\nmolecule_id,pIC50,SMILES\nm1,5,CC#N\nm2,6,\n"m,3",7,OC\n', ["m1", "m,3"],
     ["a.csv:4: the record 'm2' is passed over: it is empty"]),
    ("a", "CCO\tethanol\t46\nCC(=O)O\tacid\t60\n", ["ethanol", "acid"], ["taken as SMILES"]),
    ("a.sdf", f"one{GOOD_BLOCK}$$$$\ntwo\n\n\nrubbish\nM  END\n$$$$\nthree{GOOD_BLOCK}> <k>\n1\n\n$$$$\nfour\n",
     ["one", "three"], ["a.sdf:12: the record 'two' is passed over", "'four' is passed over: it has no line"]),
    ("a.smi", "C" * 20000 + " long\nCC short\n", ["short"], ["limit of 10000"])])
def test_a_bad_record_is_named_and_passed_over(run, tmp_path, name, text, found, complaints):
    (tmp_path / name).write_text(text)
    done = run("query", name, "smarts:C", "--containing", "--json")
    assert names(done.reports[0]) == found
    assert len(done.stderr.splitlines()) == len(complaints)
    assert [complaint for complaint in complaints if complaint not in done.stderr] == []


def test_text_that_cannot_be_read_is_an_error(run):
    assert "smiles:C(C: " in run("info", "smiles:C(C", status=1).stderr
    assert "smarts:[C: " in run("info", "smarts:[C", status=1).stderr
    assert "no record" in run("info", "-", "--format", "smiles", text="Xx\n", status=1).stderr


def test_the_time_limit_holds_while_reading(build):
    for record in ("CCO", "C1C"):
        with subprocess.Popen(["yes", record], stdout=subprocess.PIPE) as endless:
            done = subprocess.run([build / "graphmatch", "query", "-", "smarts:N", "--format", "smiles", "--containing",
                                   "--json", "--time-limit", "0.2"], stdin=endless.stdout, stdout=subprocess.PIPE,
                                  stderr=subprocess.DEVNULL, timeout=60)
            endless.kill()
        assert done.returncode == 3 and json.loads(done.stdout)["unread"]


def test_a_missing_module_is_named(run, tmp_path):
    (tmp_path / "a.csv").write_text("smiles,name\nCCO,ethanol\n")
    for source in (PAINKILLERS, "a.csv", "smiles:C"):
        assert "module molecules" in run("info", source, status=1, GRAPHMATCH_MODULE_DIR=str(tmp_path)).stderr


def test_pictures_show_molecules_with_the_match_marked(run, tmp_path):
    def marks(*words):
        run(*words, "--draw", "out.svg")
        elements = list(ElementTree.parse(tmp_path / "out.svg").iter())
        assert any("bond-0" in element.get("class", "") for element in elements)
        return sum(element.tag.endswith("ellipse") for element in elements), [element.text for element in elements]
    (tmp_path / "plain.mol").write_text(GOOD_BLOCK)
    assert marks("mcs", "smiles:c1ccccc1CO", "smiles:c1ccccc1N", "--connected")[0] == 12
    assert "[O&H1]" in marks("sub", "smarts:[$(C=O)]-,:[OH]", "smiles:CC(=O)O")[1]
    assert marks("iso", "plain.mol", "plain.mol")[0] == 6
    count, texts = marks("mcs", "smiles:CCO <b>&", "smiles:CCN", "smiles:CCF")
    assert count == 6 and "<b>&" in texts
