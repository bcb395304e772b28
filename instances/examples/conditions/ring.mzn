% The cheapest ring of four sites in a network, of which at most one is on the coast.
include "graphmatch.mzn";

array[int, int] of int: ring = [| 1, 2 | 2, 3 | 3, 4 | 4, 1 |];
array[int, int] of int: network = [| 1, 2 | 2, 3 | 4, 5 | 5, 6 | 7, 8 | 8, 9
                                   | 1, 4 | 4, 7 | 2, 5 | 5, 8 | 3, 6 | 6, 9 |];
array[1..9] of int: rent = [3, 2, 8, 1, 4, 6, 9, 5, 2];
set of int: coast = {1, 2, 3};

array[1..4] of var 1..9: site;
var int: cost = sum(s in site)(rent[s]);

constraint subgraph_isomorphism(unlabelled(4), ring, unlabelled(9), network, false, site);
constraint sum(s in site)(s in coast) <= 1;

solve minimize cost;
output ["sites \(site) cost \(cost)\n"];
