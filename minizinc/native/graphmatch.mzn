% The global constraints for graphmatch's own solver, which has a propagator for each.

include "../library/graphmatch_globals.mzn";

predicate fzn_graphmatch_subgraph(array[int] of int: g, array[int] of int: h, array[int] of var int: x);
predicate fzn_graphmatch_induced_subgraph(array[int] of int: g, array[int] of int: h, array[int] of var int: x);
predicate fzn_graphmatch_isomorphism(array[int] of int: g, array[int] of int: h, array[int] of var int: x);
predicate fzn_graphmatch_common_subgraph(array[int] of int: g, array[int] of int: h,
                                         array[int] of var int: x, var int: value);
predicate fzn_graphmatch_edit_cost(array[int] of int: g, array[int] of int: h,
                                   array[int] of var int: x, var int: value);
predicate fzn_graphmatch_weighted_matching(array[int] of int: g, array[int] of int: h,
                                           array[int] of var int: x, var int: value);
predicate fzn_graphmatch_similarity(array[int] of int: g, array[int] of int: h,
                                    array[int] of var int: x, var int: value);

% One that need not hold is decomposed.
predicate fzn_graphmatch_subgraph_reif(array[int] of int: g, array[int] of int: h,
                                       array[int] of var int: x, var bool: holds) =
  holds <-> graphmatch_decomposed_subgraph(g, h, x);
predicate fzn_graphmatch_induced_subgraph_reif(array[int] of int: g, array[int] of int: h,
                                               array[int] of var int: x, var bool: holds) =
  holds <-> graphmatch_decomposed_induced_subgraph(g, h, x);
predicate fzn_graphmatch_isomorphism_reif(array[int] of int: g, array[int] of int: h,
                                          array[int] of var int: x, var bool: holds) =
  holds <-> graphmatch_decomposed_isomorphism(g, h, x);
predicate fzn_graphmatch_common_subgraph_reif(array[int] of int: g, array[int] of int: h,
                                              array[int] of var int: x, var int: value, var bool: holds) =
  holds <-> graphmatch_decomposed_common_subgraph(g, h, x, value);
predicate fzn_graphmatch_edit_cost_reif(array[int] of int: g, array[int] of int: h,
                                        array[int] of var int: x, var int: value, var bool: holds) =
  holds <-> graphmatch_decomposed_edit_cost(g, h, x, value);
predicate fzn_graphmatch_weighted_matching_reif(array[int] of int: g, array[int] of int: h,
                                                array[int] of var int: x, var int: value, var bool: holds) =
  holds <-> graphmatch_decomposed_weighted_matching(g, h, x, value);
predicate fzn_graphmatch_similarity_reif(array[int] of int: g, array[int] of int: h,
                                         array[int] of var int: x, var int: value, var bool: holds) =
  holds <-> graphmatch_decomposed_similarity(g, h, x, value);
