#pragma once

#include <graphmatch/instances/read.hpp>
#include <graphmatch/search/options.hpp>

#include <pybind11/functional.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <future>

/// The module graphmatch._core, which knows vertices by number only. The package round it is the interface.
namespace graphmatch::python {

namespace py = pybind11;

void bind_graphs(py::module_& module);
void bind_problems(py::module_& module);
void bind_counting(py::module_& module);
void bind_collections(py::module_& module);
void bind_pictures(py::module_& module);

/// Waits, without the interpreter's lock, until `ready` says so; it is given the longest time that it may block.
/// A signal's handler that raises, as Ctrl-C's does, cancels the work and ends the wait with that exception.
template <class Ready>
void wait_interruptibly(Cancellation& cancellation, const Ready& ready) {
  constexpr std::chrono::milliseconds between_looks(20);  // Ctrl-C seems instant, and the lock is seldom taken
  while (true) {
    {
      const py::gil_scoped_release unlocked;
      if (ready(between_looks)) return;
    }
    if (PyErr_CheckSignals() == 0) continue;
    cancellation.request();
    throw py::error_already_set();
  }
}

/// Runs work on a thread of its own, because only the calling thread can notice a signal.
void run_interruptibly(const std::function<void(const Cancellation&)>& work);

/// Sets the field if the dictionary has a value for it that is not None.
template <class Field>
void take(const py::dict& given, const char* name, Field& field) {
  if (!given.contains(name) || given[name].is_none()) return;
  try {
    field = given[name].cast<Field>();
  } catch (const py::cast_error&) {
    throw py::type_error(std::string(name) + " cannot be " + py::repr(given[name]).cast<std::string>());
  }
}

/// Likewise for an enumeration, whose values have these names in order.
void take_choice(const py::dict& given, const char* name, std::initializer_list<const char*> choices, int& index);
template <class Enumeration>
void take(const py::dict& given, const char* name, std::initializer_list<const char*> choices, Enumeration& field) {
  int index = static_cast<int>(field);
  take_choice(given, name, choices, index);
  field = static_cast<Enumeration>(index);
}

ReadOptions read_options_of(const py::dict& given);
void take_label_rule(const py::dict& given, LabelRule& rule);
py::object pairs_of(const std::optional<Mapping>& mapping);
/// From decimal digits, of which Python itself may refuse more than 640, and takes quadratic time.
py::object whole_number(const std::string& digits);

}  // namespace graphmatch::python
