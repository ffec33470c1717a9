#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "api/binding.hpp"
#include "api/evaluation.hpp"
#include "arguments.hpp"
#include "commands.hpp"
#include "hqshapes/time_limit.hpp"
#include "hqshapes/version.hpp"
#include "interpolants.hpp"
#include "numerics/interruption.hpp"
#include "unlocked.hpp"
#include "validation/examiner.hpp"

// The private half of the Python package: exact numbers come in as text, and balls go out as text.
namespace hqshapes::python {
namespace {

namespace py = pybind11;
using detail::Accuracy;
using detail::Ball;
using detail::Binding;

/// The mantissa and exponent of the midpoint, then of the radius, in hexadecimal.
std::string dumped(const Ball& value) {
  const std::unique_ptr<char, void (*)(void*)> text(arb_dump_str(value.get()), flint_free);
  return text.get();
}

detail::Recipe recipe_of(const Binding& binding, long digits, bool certify) {
  detail::Recipe recipe = binding.recipe(Accuracy::of_digits(digits));
  recipe.certify = certify;
  return recipe;
}

std::string evaluate(const Binding& binding, const std::string& name,
                     const std::vector<std::string>& arguments, bool is_axial, long digits,
                     bool certify) {
  detail::Evaluation evaluation;
  const detail::Recipe recipe = recipe_of(binding, digits, certify);
  const bool is_bin = name == "bin";
  const detail::Quantity quantity = detail::quantity_named(is_bin ? "cumulative" : name);
  const std::size_t wanted =
      (is_bin ? 1 : 0) + (info(quantity).argument == detail::Argument::none ? 0 : 1);
  if (arguments.size() != wanted)
    throw InputError(name + " takes " + std::to_string(wanted) + " argument(s)");
  Unlocked unlocked(evaluation.environment());
  const PerCurrent<Ball> value =
      is_bin ? binding.bin(arguments[0], arguments[1], recipe)
             : binding.evaluate(quantity, arguments.empty() ? "0" : arguments[0], recipe);
  return dumped(value[current_of(is_axial)]);
}

std::pair<Array, Array> evaluate_array(const Binding& binding, const std::string& name,
                                       const Array& points, bool is_axial) {
  detail::Evaluation evaluation;
  const detail::Quantity quantity = detail::quantity_named(name);
  const detail::Recipe recipe = binding.recipe(Accuracy::of_double());
  binding.calculator(recipe).check(std::array{quantity});
  const std::vector<py::ssize_t> shape(points.shape(), points.shape() + points.ndim());
  std::pair<Array, Array> results{Array(shape), Array(shape)};
  const std::span<const double> inputs(points.data(), static_cast<std::size_t>(points.size()));
  double* values = results.first.mutable_data();
  double* errors = results.second.mutable_data();
  {
    Unlocked unlocked(evaluation.environment());
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      detail::InterruptionScope::poll();
      const Ball value =
          binding.evaluate(quantity, detail::exactly(inputs[i]), recipe)[current_of(is_axial)];
      values[i] = detail::from_ball<double>(value);
      errors[i] = static_cast<double>(value.radius());
    }
  }
  return results;
}

/// The text is that of a binary fraction, or "nan".
Ball binary_number(const std::string& text) {
  if (text == "nan") return Ball::unknown();
  const Exact number(text);
  const detail::PrecisionScope scope(
      static_cast<long>(mpz_sizeinbase(number.rational().get_num_mpz_t(), 2)) + 2);
  return Ball(number);
}

/// `trial` takes a proposed point, and returns the point that it used and its value there.
std::tuple<std::string, std::string, long> find_worst(const Binding& binding,
                                                      const std::string& name, bool is_axial,
                                                      long digits,
                                                      const std::array<std::string, 2>& ends,
                                                      const py::function& trial) {
  detail::EnvironmentScope environment;
  const detail::Recipe recipe = recipe_of(binding, digits, false);
  const detail::Calculator& source = binding.calculator(recipe);
  const detail::validation::Examiner examiner(source.shape(), source.mass(), recipe,
                                              detail::quantity_named(name), current_of(is_axial));
  Unlocked unlocked(environment);
  const auto candidate = [&](const Ball& near) -> detail::validation::Call {
    const auto [e, value] = unlocked.call(trial, dumped(near));
    return {binary_number(e), binary_number(value)};
  };
  const auto worst = examiner.worst(candidate, binary_number(ends[0]), binary_number(ends[1]));
  return {dumped(worst.call.e), dumped(worst.reference), worst.digits};
}

/// Python ends it explicitly, since an object may be freed late, and on another thread.
struct HeldTimeLimit {
  explicit HeldTimeLimit(double seconds) : limit(std::in_place, seconds) {}

  std::optional<TimeLimit> limit;
};

void define(py::module_& module) {
  const py::handle error = py::register_exception<Error>(module, "Error");
  const py::handle input = py::register_exception<InputError>(
      module, "InputError", py::make_tuple(error, py::handle(PyExc_ValueError)));
  py::register_exception<UndefinedError>(module, "UndefinedError", input);
  const py::handle accuracy = py::register_exception<AccuracyError>(module, "AccuracyError", error);
  py::register_exception<TimeLimitError>(module, "TimeLimitError", accuracy);
  py::class_<HeldTimeLimit>(module, "TimeLimit")
      .def(py::init<double>())
      .def("lift", [](HeldTimeLimit& held) { held.limit.reset(); });
  module.attr("version") = version();
  module.def("last_fallback", detail::Evaluation::last_fallback);
  // pybind11 loads NumPy at its first array, behind a lock that a later fork could inherit.
  static_cast<void>(Array());
  py::class_<Binding>(module, "Binding")
      .def(py::init<std::string_view, std::string_view, std::string_view>(),
           py::call_guard<detail::EnvironmentScope>())
      .def("evaluate", evaluate)
      .def("find_worst", find_worst)
      .def("evaluate_array", evaluate_array);
  define_interpolants(module);
  define_commands(module);
}

}  // namespace
}  // namespace hqshapes::python

PYBIND11_MODULE(_core, module) {
  hqshapes::python::define(module);
}
