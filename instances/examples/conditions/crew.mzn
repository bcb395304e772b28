% Three people from three teams, with no tester at the head, at the least cost.
include "all_different.mzn";

constraint all_different([second_team[image[v]] | v in FIRST]);
constraint second_team[image[a]] != text_code("test");

solve minimize sum(v in FIRST)(second_rate[image[v]]);
