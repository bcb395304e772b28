# Rewrites a pattern and then a target from .tve, each into the file `out`. A graph starts with its size, each vertex has
# its degree, and vertices and labels are numbered from 0.
function write(    i) {
  print "t", size, edges > file
  for (i = 0; i < size; i++) print "v", i, label[i], degree[i] > file
  for (i = 0; i < edges; i++) print edge[i] > file
}

FNR == 1 { if (graphs++) write(); file = out; size = edges = 0 }
$1 == "v" {
  # A pattern without labels matches any vertices, so the target's labels must go too.
  if (graphs == 1 && $3 != "") labelled = 1
  text = labelled ? $3 : ""
  if (!(text in code)) code[text] = codes++
  number[$2] = size
  degree[size] = 0
  label[size++] = code[text]
}
$1 == "e" { degree[number[$2]]++; degree[number[$3]]++; edge[edges++] = "e " number[$2] " " number[$3] }
END { write() }
