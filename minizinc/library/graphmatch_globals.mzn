% The global constraints, and the plain decomposition of each. Models include "graphmatch.mzn", which chooses between
% these decompositions and the solver's own propagators.
%
% A graph is two arrays. The first has a label for each vertex, and the vertices count from 1. The second has a row for
% each edge: its two ends, and maybe a label. Labels are positive, and 0 is none.

include "all_different.mzn";
include "table.mzn";

% The labels of n vertices that have none.
function array[int] of int: unlabelled(int: n) = [0 | v in 1..n];

% The images are an occurrence of the first graph in the second. A label in the first graph must be on the image.
predicate subgraph_isomorphism(array[int] of int: labels1, array[int, int] of int: edges1,
                               array[int] of int: labels2, array[int, int] of int: edges2,
                               bool: directed, array[int] of var int: image) =
  fzn_graphmatch_subgraph(graphmatch_packed(labels1, edges1, directed, 0),
                          graphmatch_packed(labels2, edges2, directed, 0),
                          graphmatch_images_of(labels1, image));

% Likewise, and vertices that are not adjacent have images that are not.
predicate induced_subgraph_isomorphism(array[int] of int: labels1, array[int, int] of int: edges1,
                                       array[int] of int: labels2, array[int, int] of int: edges2,
                                       bool: directed, array[int] of var int: image) =
  fzn_graphmatch_induced_subgraph(graphmatch_packed(labels1, edges1, directed, 0),
                                  graphmatch_packed(labels2, edges2, directed, 0),
                                  graphmatch_images_of(labels1, image));

% The images are a bijection that keeps edges, non-edges and labels.
predicate graph_isomorphism(array[int] of int: labels1, array[int, int] of int: edges1,
                            array[int] of int: labels2, array[int, int] of int: edges2,
                            bool: directed, array[int] of var int: image) =
  fzn_graphmatch_isomorphism(graphmatch_packed(labels1, edges1, directed, 0),
                             graphmatch_packed(labels2, edges2, directed, 0),
                             graphmatch_images_of(labels1, image));

% The vertices whose image is not 0, of which there are `size`, form a common induced subgraph with equal labels.
predicate common_subgraph(array[int] of int: labels1, array[int, int] of int: edges1,
                          array[int] of int: labels2, array[int, int] of int: edges2,
                          bool: directed, array[int] of var int: image, var int: size) =
  fzn_graphmatch_common_subgraph(graphmatch_packed(labels1, edges1, directed, 0),
                                 graphmatch_packed(labels2, edges2, directed, 0),
                                 graphmatch_images_of(labels1, image), size);

% It takes `cost` insertions, deletions and relabellings to turn the first graph into the second along the images.
% A vertex whose image is 0 is deleted.
predicate graph_edit_cost(array[int] of int: labels1, array[int, int] of int: edges1,
                          array[int] of int: labels2, array[int, int] of int: edges2,
                          bool: directed, array[int] of var int: image, var int: cost) =
  fzn_graphmatch_edit_cost(graphmatch_packed(labels1, edges1, directed, 0),
                           graphmatch_packed(labels2, edges2, directed, 0),
                           graphmatch_images_of(labels1, image), cost);

% The images are a bijection under which the weights differ by `cost` in all. Weights stand in the place of labels.
% An edge weighs 1 unless its row says otherwise, and a missing edge weighs 0.
predicate weighted_matching(array[int] of int: weights1, array[int, int] of int: edges1,
                            array[int] of int: weights2, array[int, int] of int: edges2,
                            bool: directed, array[int] of var int: image, var int: cost) =
  assert(length(weights1) = length(weights2), "weighted_matching: the graphs need equally many vertices",
         fzn_graphmatch_weighted_matching(graphmatch_packed(weights1, edges1, directed, 1),
                                          graphmatch_packed(weights2, edges2, directed, 1),
                                          graphmatch_images_of(weights1, image), cost));

% Under the many-to-many mapping `paired`, `score` is the number of vertices and edges of both graphs that have a
% partner with their label, less the number of vertices with several partners.
predicate graph_similarity(array[int] of int: labels1, array[int, int] of int: edges1,
                           array[int] of int: labels2, array[int, int] of int: edges2,
                           bool: directed, array[int, int] of var bool: paired, var int: score) =
  assert(length(paired) = length(labels1) * length(labels2) /\
           (length(paired) = 0 \/ card(index_set_1of2(paired)) = length(labels1)),
         "graph_similarity: paired needs a row for each vertex of the first graph, and a column for each of the second",
         fzn_graphmatch_similarity(graphmatch_packed(labels1, edges1, directed, 0),
                                   graphmatch_packed(labels2, edges2, directed, 0),
                                   [bool2int(pair) | pair in paired], score));

% All that follows is internal.

function array[int] of var int: graphmatch_images_of(array[int] of int: labels, array[int] of var int: image) =
  assert(length(image) = length(labels), "there must be one image for each vertex of the first graph", array1d(image));

% A checked graph in one array, as FlatZinc needs it: 1 if it is directed, the number of vertices, their labels, and
% three numbers for each edge.
function array[int] of int: graphmatch_packed(array[int] of int: labels, array[int, int] of int: edges,
                                              bool: directed, int: usual_label) =
  let { int: n = length(labels);
        array[int] of int: cells = array1d(edges);
        int: width = if length(cells) = 0 then 2 else card(index_set_2of2(edges)) endif;
        set of int: ROW = 0..length(cells) div width - 1; } in
  assert(width in 2..3, "an edge is a row of two vertices, and maybe a label",
  assert(forall(e in ROW, i in 1..2)(cells[e * width + i] in 1..n), "an edge names a vertex outside 1..\(n)",
  assert(forall(label in array1d(labels) ++ cells)(label >= 0), "labels and weights cannot be negative",
  assert(card({let { int: u = cells[e * width + 1]; int: v = cells[e * width + 2]; } in
               if directed \/ u < v then u * n + v else v * n + u endif | e in ROW}) = card(ROW),
         "an edge is listed twice",
         [bool2int(directed), n] ++ array1d(labels) ++
           [if i <= width then cells[e * width + i] else usual_label endif | e in ROW, i in 1..3]))));

function bool: graphmatch_directed(array[int] of int: g) = g[1] = 1;
function set of int: graphmatch_vertices(array[int] of int: g) = 1..g[2];
function int: graphmatch_label(array[int] of int: g, int: v) = g[2 + v];

function array[int, int] of int: graphmatch_edges(array[int] of int: g) =
  array2d(1..(length(g) - 2 - g[2]) div 3, 1..3, [g[i] | i in 3 + g[2]..length(g)]);

% The edges, and if they are undirected their reverses too.
function array[int, int] of int: graphmatch_arcs(array[int] of int: g) =
  let { array[int, int] of int: edges = graphmatch_edges(g);
        array[int] of int: cells = array1d(edges) ++
          [edges[e, i] | e in index_set_1of2(edges) where not graphmatch_directed(g) /\ edges[e, 1] != edges[e, 2],
                         i in [2, 1, 3]]; } in
  array2d(1..length(cells) div 3, 1..3, cells);

% The label of the edge between two vertices, or `none`. Row and column 0 are for vertices with no image.
function array[int, int] of int: graphmatch_matrix(array[int] of int: g, int: none) =
  let { array[int, int] of int: arcs = graphmatch_arcs(g);
        array[0..g[2]] of set of int: leaving =
          array1d(0..g[2], [{e | e in index_set_1of2(arcs) where arcs[e, 1] = u} | u in 0..g[2]]); } in
  array2d(0..g[2], 0..g[2],
          [let { array[int] of int: found = [arcs[e, 3] | e in leaving[u] where arcs[e, 2] = v] ++ [none]; } in found[1]
           | u, v in 0..g[2]]);

% Each pair of vertices that an edge could join is taken once.
test graphmatch_is_place(array[int] of int: g, int: a, int: b) = graphmatch_directed(g) \/ a <= b;

predicate graphmatch_partial_injection(array[int] of int: h, array[int] of var int: image) =
  forall(a in index_set(image))(image[a] in 0..h[2]) /\
  forall(a, b in index_set(image) where a < b)(image[a] = 0 \/ image[a] != image[b]);

predicate graphmatch_decomposed_subgraph(array[int] of int: g, array[int] of int: h, array[int] of var int: image) =
  let { array[int, int] of int: edges = graphmatch_edges(g);
        array[int, int] of int: arcs = graphmatch_arcs(h); } in
  all_different(image) /\
  forall(a in graphmatch_vertices(g))(
    image[a] in {x | x in graphmatch_vertices(h) where graphmatch_label(g, a) in {0, graphmatch_label(h, x)}}) /\
  forall(label in {edges[e, 3] | e in index_set_1of2(edges)})(
    let { set of int: alike = {f | f in index_set_1of2(arcs) where label in {0, arcs[f, 3]}};
          array[int, int] of int: pairs = array2d(1..card(alike), 1..2, [arcs[f, i] | f in alike, i in 1..2]); } in
    forall(e in index_set_1of2(edges) where edges[e, 3] = label)(
      if edges[e, 1] = edges[e, 2] then image[edges[e, 1]] in {arcs[f, 1] | f in alike where arcs[f, 1] = arcs[f, 2]}
      elseif card(alike) = 0 then false
      else table([image[edges[e, 1]], image[edges[e, 2]]], pairs) endif));

predicate graphmatch_decomposed_induced_subgraph(array[int] of int: g, array[int] of int: h,
                                                 array[int] of var int: image) =
  let { array[int, int] of int: first = graphmatch_matrix(g, -1);
        array[int, int] of int: second = graphmatch_matrix(h, -1); } in
  graphmatch_decomposed_subgraph(g, h, image) /\
  forall(a, b in graphmatch_vertices(g) where graphmatch_is_place(g, a, b) /\ first[a, b] = -1)(
    second[image[a], image[b]] = -1);

predicate graphmatch_decomposed_isomorphism(array[int] of int: g, array[int] of int: h, array[int] of var int: image) =
  g[2] = h[2] /\ graphmatch_decomposed_common_subgraph(g, h, image, g[2]);

predicate graphmatch_decomposed_common_subgraph(array[int] of int: g, array[int] of int: h,
                                                array[int] of var int: image, var int: size) =
  let { array[int, int] of int: first = graphmatch_matrix(g, -1);
        array[int, int] of int: second = graphmatch_matrix(h, -1); } in
  graphmatch_partial_injection(h, image) /\
  forall(a in graphmatch_vertices(g))(
    image[a] in {0} union {x | x in graphmatch_vertices(h) where graphmatch_label(g, a) = graphmatch_label(h, x)}) /\
  forall(a, b in graphmatch_vertices(g) where graphmatch_is_place(g, a, b))(
    image[a] = 0 \/ image[b] = 0 \/ second[image[a], image[b]] = first[a, b]) /\
  size = sum(x in image)(x != 0);

predicate graphmatch_decomposed_edit_cost(array[int] of int: g, array[int] of int: h, array[int] of var int: image,
                                          var int: cost) =
  let { array[int, int] of int: edges = graphmatch_edges(g);
        array[int, int] of int: second = graphmatch_matrix(h, -1);
        array[int] of int: labels =
          array1d(0..h[2], [-1] ++ [graphmatch_label(h, x) | x in graphmatch_vertices(h)]); } in
  graphmatch_partial_injection(h, image) /\
  % All of the second graph is inserted, but for what is an image.
  cost = h[2] + card(index_set_1of2(graphmatch_edges(h))) +
    sum(a in graphmatch_vertices(g))((labels[image[a]] != graphmatch_label(g, a)) - (image[a] != 0)) +
    sum(e in index_set_1of2(edges))(
      let { var int: label = second[image[edges[e, 1]], image[edges[e, 2]]]; } in
      (label != edges[e, 3]) - (label != -1));

predicate graphmatch_decomposed_weighted_matching(array[int] of int: g, array[int] of int: h,
                                                  array[int] of var int: image, var int: cost) =
  let { array[int, int] of int: first = graphmatch_matrix(g, 0);
        array[int, int] of int: second = graphmatch_matrix(h, 0);
        array[int] of int: weights = [graphmatch_label(h, x) | x in graphmatch_vertices(h)]; } in
  all_different(image) /\ forall(x in image)(x in graphmatch_vertices(h)) /\
  cost = sum(a in graphmatch_vertices(g))(abs(graphmatch_label(g, a) - weights[image[a]])) +
    sum(a, b in graphmatch_vertices(g) where graphmatch_is_place(g, a, b))(
      abs(first[a, b] - second[image[a], image[b]]));

% What the graph g adds to the score, where paired[v, x] holds for a vertex v of g.
function var int: graphmatch_half_score(array[int] of int: g, array[int] of int: h,
                                        array[int, int] of var bool: paired) =
  let { array[int, int] of int: edges = graphmatch_edges(g);
        array[int, int] of int: arcs = graphmatch_arcs(h); } in
  sum(v in graphmatch_vertices(g))(
    exists(x in graphmatch_vertices(h) where graphmatch_label(g, v) = graphmatch_label(h, x))(paired[v, x]) -
    (sum(x in graphmatch_vertices(h))(paired[v, x]) > 1)) +
  sum(e in index_set_1of2(edges))(
    exists(f in index_set_1of2(arcs) where edges[e, 3] = arcs[f, 3])(
      paired[edges[e, 1], arcs[f, 1]] /\ paired[edges[e, 2], arcs[f, 2]]));

predicate graphmatch_decomposed_similarity(array[int] of int: g, array[int] of int: h, array[int] of var int: pairs,
                                           var int: score) =
  let { set of int: G = graphmatch_vertices(g);
        set of int: H = graphmatch_vertices(h); } in
  score = graphmatch_half_score(g, h, array2d(G, H, [pairs[(a - 1) * h[2] + x] = 1 | a in G, x in H])) +
          graphmatch_half_score(h, g, array2d(H, G, [pairs[(a - 1) * h[2] + x] = 1 | x in H, a in G]));
