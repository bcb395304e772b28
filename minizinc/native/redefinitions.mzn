% The solver is built on Gecode's FlatZinc interpreter, whose own library says what that has. The library's global
% constraints go by names that MiniZinc no longer calls, so the fzn_ files beside this one declare the usual ones.
include "../gecode/redefinitions.mzn";
