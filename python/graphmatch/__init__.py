"""Graph matching for NetworkX graphs, igraph graphs, RDKit molecules and graph files."""
from ._collections import Index, common_core, distances, query, query_many
from ._core import version as __version__
from ._graphs import PreparedTarget
from ._one_graph import automorphisms, census
from ._pictures import draw
from ._problems import ged, iso, iter_ged, iter_iso, iter_mcs, iter_sub, mcs, sim, sub, weighted
from ._results import (Automorphisms, Census, CensusPattern, CommonCore, Distances, Edit, EditPath, Match, QueryResult,
                       Ranked, Result)

__all__ = ["Automorphisms", "Census", "CensusPattern", "CommonCore", "Distances", "Edit", "EditPath", "Index", "Match",
           "PreparedTarget", "QueryResult", "Ranked", "Result", "__version__", "automorphisms", "census", "common_core",
           "distances", "draw", "ged", "iso", "iter_ged", "iter_iso", "iter_mcs", "iter_sub", "mcs", "query",
           "query_many", "sim", "sub", "weighted"]
