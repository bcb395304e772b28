#pragma once

// Everything for programs that use Gecode themselves.
#include <graphmatch/model/constraints.hpp>
#include <graphmatch/model/variables.hpp>
