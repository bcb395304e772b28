#pragma once

#include <graphmatch/python/core/bindings.hpp>
#include <graphmatch/search/ged.hpp>
#include <graphmatch/search/iso.hpp>
#include <graphmatch/search/mcs.hpp>
#include <graphmatch/search/sim.hpp>
#include <graphmatch/search/sub.hpp>
#include <graphmatch/search/weighted.hpp>

/// The problems' options, from the dictionary that the package has put into the solver's numbers.
namespace graphmatch::python {

EditCosts edit_costs_of(const py::dict& given);
void take_common(const py::dict& given, Options& options);

void take_own(const py::dict& given, SubOptions& options);
void take_own(const py::dict& given, IsoOptions& options);
void take_own(const py::dict& given, McsOptions& options);
void take_own(const py::dict& given, SimOptions& options);
void take_own(const py::dict& given, GedOptions& options);
void take_own(const py::dict& given, WeightedOptions& options);

}  // namespace graphmatch::python
