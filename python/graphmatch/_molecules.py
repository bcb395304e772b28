"""RDKit's molecules, with the labels and attributes that the reader of SMILES gives."""
from __future__ import annotations

import importlib
from typing import Any

HYBRIDIZATIONS = {name: number for number, name in enumerate(["S", "SP", "SP2", "SP3", "SP3D", "SP3D2"])}
BONDS = {"SINGLE": 1, "DOUBLE": 2, "TRIPLE": 3, "AROMATIC": 4, "DATIVE": 9, "QUADRUPLE": 11}

Data = dict[str, Any]


def is_pattern(molecule: Any) -> bool:
    return any(element.HasQuery() for element in (*molecule.GetAtoms(), *molecule.GetBonds()))


def smarts_of(pattern: Any) -> tuple[str, list[Any]]:
    """Its text, and the pattern's indices in the order in which the text has the atoms."""
    chem = importlib.import_module("rdkit.Chem")
    numbered = chem.Mol(pattern)
    for atom in numbered.GetAtoms():
        atom.SetAtomMapNum(atom.GetIdx() + 1)
    text = chem.MolToSmarts(numbered)
    return text, [atom.GetAtomMapNum() - 1 for atom in chem.MolFromSmarts(text).GetAtoms()]


def atom_data(atom: Any, rings: Any, plain_label: bool) -> Data:
    symbol, isotope = atom.GetSymbol() if atom.GetAtomicNum() else "*", atom.GetIsotope()
    sparse = {"isotope": isotope, "radical": atom.GetNumRadicalElectrons(),
              "ring_size": rings.MinAtomRingSize(atom.GetIdx())}
    return {"label": [symbol, f"isotope={isotope}"] if isotope and not plain_label else symbol,
            "atomic_number": atom.GetAtomicNum(), "aromatic": int(atom.GetIsAromatic()),
            "charge": atom.GetFormalCharge(), "hydrogens": atom.GetTotalNumHs(),
            "hybridization": HYBRIDIZATIONS.get(atom.GetHybridization().name, -1),
            "rings": rings.NumAtomRings(atom.GetIdx()), "valence": atom.GetTotalValence(),
            **{name: value for name, value in sparse.items() if value}}


def bond_data(bond: Any) -> Data:
    kind = BONDS.get(bond.GetBondType().name, 0)
    return {"label": str(kind), "bond": kind, "order": 1 if kind == BONDS["AROMATIC"] else kind,
            "ring": int(bond.IsInRing())}


def parts_of(molecule: Any, plain_label: bool) -> tuple[list[Any], list[tuple[int, int]], list[Any]]:
    """The atoms' data, the bonds' ends and their data. With `plain_label` an isotope is no further label."""
    rings, bonds = molecule.GetRingInfo(), list(molecule.GetBonds())
    try:
        atoms = [atom_data(atom, rings, plain_label) for atom in molecule.GetAtoms()]
    except RuntimeError as error:
        raise ValueError("the molecule is not sanitized") from error
    return atoms, [(bond.GetBeginAtomIdx(), bond.GetEndAtomIdx()) for bond in bonds], list(map(bond_data, bonds))
