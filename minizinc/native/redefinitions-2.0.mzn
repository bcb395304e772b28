include "../gecode/redefinitions-2.0.mzn";
