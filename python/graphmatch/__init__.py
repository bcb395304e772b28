"""Graph matching for NetworkX graphs, igraph graphs and graph files."""
from ._collections import Index, distances, query
from ._core import version as __version__
from ._graphs import PreparedTarget
from ._one_graph import automorphisms, census
from ._problems import ged, iso, iter_ged, iter_iso, iter_mcs, iter_sub, mcs, sim, sub, weighted
from ._results import (Automorphisms, Census, CensusPattern, Distances, Edit, EditPath, Match, QueryResult, Ranked,
                       Result)

__all__ = ["Automorphisms", "Census", "CensusPattern", "Distances", "Edit", "EditPath", "Index", "Match",
           "PreparedTarget", "QueryResult", "Ranked", "Result", "__version__", "automorphisms", "census", "distances",
           "ged", "iso", "iter_ged", "iter_iso", "iter_mcs", "iter_sub", "mcs", "query", "sim", "sub", "weighted"]
