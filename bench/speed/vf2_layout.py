"""vf2_layout.py PATTERN TARGET ATTRIBUTE: answers `sub --minimize` on node-link files with Qiskit's VF2Layout.

The pattern becomes a circuit with as many gates on each element as it weighs, and the target a processor.
"""
import json
import math
import sys
import time
from pathlib import Path

from qiskit import QuantumCircuit
from qiskit.converters import circuit_to_dag
from qiskit.transpiler import CouplingMap
from qiskit.transpiler.passes import VF2Layout
from qiskit.transpiler.passes.layout.vf2_utils import ErrorMap

Values = dict[tuple[int, int], float]


def read(path: str, attribute: str, default: float) -> tuple[int, Values]:
    """The number of vertices, and each element's value: a vertex's under (v, v), and an edge's under its ends."""
    graph = json.loads(Path(path).read_text())
    number = {node["id"]: i for i, node in enumerate(graph["nodes"])}
    values = {(i, i): node.get(attribute, default) for i, node in enumerate(graph["nodes"])}
    for edge in graph["edges"] if "edges" in graph else graph["links"]:
        values[number[edge["source"]], number[edge["target"]]] = edge.get(attribute, default)
    return len(number), values


def circuit_of(size: int, weights: Values) -> QuantumCircuit:
    circuit = QuantumCircuit(size)
    for (u, v), weight in weights.items():
        if weight < 1 or weight != int(weight):
            sys.exit("a circuit needs whole weights of 1 or more")
        for _ in range(int(weight)):
            circuit.x(u) if u == v else circuit.cz(u, v)
    return circuit


def search_on(size: int, costs: Values) -> VF2Layout:
    """Qiskit multiplies chances of success, so a sum of costs is a sum of their logarithms, scaled to stay near 0."""
    if min(costs.values()) < 0:
        sys.exit("a processor has no negative costs")
    scale = 100 * max(costs.values()) or 1
    couplings, errors = CouplingMap(), ErrorMap(len(costs))
    for qubit in range(size):
        couplings.add_physical_qubit(qubit)
    for (x, y), cost in costs.items():
        errors.add_error((x, y), -math.expm1(-cost / scale))
        if x != y:
            couplings.add_edge(x, y)
    search = VF2Layout(couplings, seed=-1, max_trials=0)
    search.property_set["vf2_avg_error_map"] = errors
    return search


def main(pattern: str, target: str, attribute: str) -> None:
    pattern_size, weights = read(pattern, attribute, 1)
    target_size, costs = read(target, attribute, 0)
    costs |= {(y, x): cost for (x, y), cost in costs.items()}
    circuit, search = circuit_of(pattern_size, weights), search_on(target_size, costs)
    gates = circuit_to_dag(circuit)
    start = time.perf_counter()
    search.run(gates)
    print(f"seconds {time.perf_counter() - start:.6f}")
    if layout := search.property_set["layout"]:
        image = [layout[qubit] for qubit in circuit.qubits]
        print(f"cost {sum(weight * costs[image[u], image[v]] for (u, v), weight in weights.items()):.9f}")
    else:
        print("no layout")


if __name__ == "__main__":
    main(*sys.argv[1:])
