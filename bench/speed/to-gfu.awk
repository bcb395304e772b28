# Rewrites each LAD file, which has no loops, into the file `out` in RI's format.
FNR == 1 { size = $1; edges = 0; print "#graph\n" size > out; next }
{
  print "noloop" > out
  for (i = 2; i <= NF; i++) if ($i > FNR - 2) edge[edges++] = FNR - 2 " " $i
}
FNR == size + 1 {
  print edges > out
  for (i = 0; i < edges; i++) print edge[i] > out
}
