#include <graphmatch/python/core/bindings.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/version.hpp>

#include <gecode/support.hh>
#include <gmp.h>

namespace graphmatch::python {

void run_interruptibly(const std::function<void(const Cancellation&)>& work) {
  Cancellation cancellation;
  std::future<void> done = std::async(std::launch::async, [&] { work(cancellation); });
  try {
    wait_interruptibly(cancellation, [&](auto pause) { return done.wait_for(pause) == std::future_status::ready; });
  } catch (const py::error_already_set&) {
    const py::gil_scoped_release unlocked;  // the work may be waiting to call a predicate
    done.wait();
    throw;
  }
  done.get();
}

void take_choice(const py::dict& given, const char* name, std::initializer_list<const char*> choices, int& index) {
  std::optional<std::string> chosen;
  take(given, name, chosen);
  if (!chosen) return;
  index = static_cast<int>(std::find(choices.begin(), choices.end(), *chosen) - choices.begin());
  if (index == choices.size()) throw UsageError(std::string(name) + " must be one of " + internal::join(choices, ", "));
}

void take_label_rule(const py::dict& given, LabelRule& rule) {
  take(given, "labels", {"auto", "subset", "equal", "ignore"}, rule);
}

py::object pairs_of(const std::optional<Mapping>& mapping) {
  if (!mapping) return py::none();
  py::list pairs;
  for (const auto& [a, x] : *mapping) pairs.append(py::make_tuple(a, x));
  return pairs;
}

py::object whole_number(const std::string& digits) {
  if (digits.size() <= std::numeric_limits<std::uint64_t>::digits10) return py::int_(std::stoull(digits));
  mpz_t value;
  mpz_init_set_str(value, digits.c_str(), 10);
  const std::unique_ptr<std::remove_pointer_t<mpz_ptr>, void (*)(mpz_ptr)> on_any_exit(value, mpz_clear);
  std::string hexadecimal(mpz_sizeinbase(value, 16) + 1, '\0');
  PyObject* const number = PyLong_FromString(mpz_get_str(hexadecimal.data(), 16, value), nullptr, 16);
  if (number == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(number);
}

}  // namespace graphmatch::python

PYBIND11_MODULE(_core, module) {
  using namespace graphmatch;
  pybind11::register_exception_translator([](std::exception_ptr thrown) {
    try {
      std::rethrow_exception(std::move(thrown));
    } catch (const Gecode::MemoryExhausted&) {
      PyErr_NoMemory();
    } catch (const Cancelled&) {
      PyErr_SetString(PyExc_TimeoutError, "a limit was reached before there was a result");
    } catch (const OutputError& error) {
      PyErr_SetString(PyExc_OSError, error.what());
    } catch (const InputError& error) {
      PyErr_SetString(PyExc_ValueError, error.what());
    } catch (const UsageError& error) {
      PyErr_SetString(PyExc_ValueError, error.what());
    }
  });
  module.attr("version") = std::string(version());
  python::bind_graphs(module);
  python::bind_problems(module);
  python::bind_counting(module);
  python::bind_collections(module);
  python::bind_pictures(module);
}
