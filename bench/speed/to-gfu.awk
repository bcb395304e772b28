# Rewrites each LAD file into the file `out`, in RI's format. A loop becomes the vertex label "loop".
FNR == 1 { size = $1; edges = 0; print "#graph\n" size > out; next }
{
  vertex = FNR - 2
  label = "noloop"
  for (i = 2; i <= NF; i++) {
    if ($i == vertex) label = "loop"
    if ($i > vertex) edge[edges++] = vertex " " $i
  }
  print label > out
}
FNR == size + 1 {
  print edges > out
  for (i = 0; i < edges; i++) print edge[i] > out
}
