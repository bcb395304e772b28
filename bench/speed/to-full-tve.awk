# Rewrites each .tve file into the file `out`, with the vertices of a graph numbered from 0 and a label on everything.
$1 == "t" { print "t # " graphs++ > out; size = 0 }
$1 == "v" { number[$2] = size; print "v", size++, "_" $3 > out }
$1 == "e" { print "e", number[$2], number[$3], "_" $4 > out }
