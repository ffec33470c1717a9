#include <nanobind/nanobind.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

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

namespace nb = nanobind;
using detail::Accuracy;
using detail::Ball;
using detail::Binding;

/// The mantissa and exponent of the midpoint, then of the radius, in hexadecimal.
std::string dumped(const Ball& value) {
  const std::unique_ptr<char, void (*)(void*)> text(arb_dump_str(value.get()), flint_free);
  return text.get();
}

detail::Recipe recipe_of(const Binding& binding, Boson boson, long digits, bool certify) {
  detail::Recipe recipe = binding.recipe(Accuracy::of_digits(digits), boson);
  recipe.certify = certify;
  return recipe;
}

std::string evaluate(const Binding& binding, const std::string& name,
                     const std::vector<std::string>& arguments, const std::string& letter,
                     long digits, bool certify) {
  detail::Evaluation evaluation;
  const auto [boson, current] = detail::current_named(letter);
  const detail::Recipe recipe = recipe_of(binding, boson, digits, certify);
  const auto* part = std::ranges::find(detail::bin_names, name);
  const bool is_bin = part != detail::bin_names.end();
  const detail::Quantity quantity = detail::quantity_named(is_bin ? "cumulative" : name);
  const std::size_t wanted =
      (is_bin ? 1 : 0) + (info(quantity).argument == detail::Argument::none ? 0 : 1);
  if (arguments.size() != wanted)
    throw InputError(name + " takes " + std::to_string(wanted) + " argument(s)");
  Unlocked unlocked(evaluation.environment());
  const PerCurrent<Ball> value =
      is_bin ? binding.bin(arguments[0], arguments[1], recipe,
                           static_cast<detail::Powers>(part - detail::bin_names.begin()))
             : binding.evaluate(quantity, arguments.empty() ? "0" : arguments[0], recipe);
  return dumped(value[current]);
}

Exact exact_point(double number) {
  return detail::exactly(number);
}

Exact exact_point(const std::string& text) {
  return text;
}

/// `Points` is a flat array of doubles, or a vector of texts.
template <class Points>
std::pair<Array, Array> evaluate_array(const Binding& binding, const std::string& name,
                                       const Points& points, const std::string& letter) {
  detail::Evaluation evaluation;
  const detail::Quantity quantity = detail::quantity_named(name);
  const auto [boson, current] = detail::current_named(letter);
  const detail::Recipe recipe = binding.recipe(Accuracy::of_double(), boson);
  binding.calculator(recipe).check(std::array{quantity});
  const std::size_t size = points.size();
  std::pair<Array, Array> results{new_array(size, {size}), new_array(size, {size})};
  const auto* inputs = points.data();
  double* values = results.first.data();
  double* errors = results.second.data();
  {
    Unlocked unlocked(evaluation.environment());
    for (std::size_t i = 0; i < size; ++i) {
      detail::InterruptionScope::poll();
      const Ball value = binding.evaluate(quantity, exact_point(inputs[i]), recipe)[current];
      values[i] = detail::from_ball<double>(value);
      errors[i] = static_cast<double>(value.radius());
    }
  }
  return results;
}

/// The text is that of a fraction, or "nan". A binary number stays exact, and any other gets at
/// least `bits`.
Ball number_from(const std::string& text, long bits) {
  if (text == "nan") return Ball::unknown();
  const Exact number(text);
  const detail::PrecisionScope scope(
      bits + static_cast<long>(mpz_sizeinbase(number.rational().get_num_mpz_t(), 2)));
  return Ball(number).centre();
}

/// The point, the reference and the digits.
using TrialText = std::tuple<std::string, std::string, long>;
using RangeText = std::tuple<std::string, std::string, TrialText>;

TrialText text_of(const detail::validation::Trial& trial) {
  return {dumped(trial.call.e), dumped(trial.reference), trial.digits};
}

/// `trial` takes a proposed point, and returns the point that it used and its value there.
std::pair<TrialText, std::vector<RangeText>> examine(
    const Binding& binding, const std::string& name, const std::string& letter, long digits,
    long required, const std::array<std::string, 2>& ends, const nb::callable& trial) {
  detail::EnvironmentScope environment;
  const auto [boson, current] = detail::current_named(letter);
  const detail::Recipe recipe = recipe_of(binding, boson, digits, false);
  const detail::Calculator& source = binding.calculator(recipe);
  const detail::validation::Examiner examiner(source.shape(), source.mass(), recipe,
                                              detail::quantity_named(name), current);
  Unlocked unlocked(environment);
  const auto number = [&](const std::string& text) { return number_from(text, examiner.bits()); };
  const auto candidate = [&](const Ball& near) -> detail::validation::Call {
    const auto [e, value] = unlocked.call(trial, dumped(near));
    return {number(e), number(value)};
  };
  const auto [worst, failures] =
      examiner.search(candidate, number(ends[0]), number(ends[1]), required);
  std::vector<RangeText> ranges;
  ranges.reserve(failures.size());
  for (const auto& range : failures)
    ranges.emplace_back(dumped(range.from), dumped(range.to), text_of(range.worst));
  return {text_of(worst), ranges};
}

/// Python ends it explicitly, since an object may be freed late, and on another thread.
struct HeldTimeLimit {
  explicit HeldTimeLimit(double seconds) : limit(std::in_place, seconds) {}

  std::optional<TimeLimit> limit;
};

void define(nb::module_& module) {
  const auto describe = [](nb::handle type, const char* text) { type.attr("__doc__") = text; };
  const nb::exception<Error> error(module, "Error");
  const nb::exception<InputError> input(module, "InputError",
                                        nb::make_tuple(error, nb::handle(PyExc_ValueError)));
  const nb::exception<AccuracyError> accuracy(module, "AccuracyError", error);
  describe(error, "The base of every exception that hqshapes raises on purpose.");
  describe(input, "The request is malformed, out of range or past a stated limit.");
  describe(accuracy, "The value exists, but the accuracy that was asked for has not been reached.");
  describe(nb::exception<UndefinedError>(module, "UndefinedError", input),
           "The quantity has no finite value there.");
  describe(nb::exception<TimeLimitError>(module, "TimeLimitError", accuracy),
           "A time limit has run out.");
  nb::class_<HeldTimeLimit>(module, "TimeLimit")
      .def(nb::init<double>())
      .def("lift", [](HeldTimeLimit& held) { held.limit.reset(); });
  module.attr("version") = version();
  module.def("last_fallback", detail::Evaluation::last_fallback);
  // Otherwise the first array would load NumPy, behind a lock that a later fork could inherit.
  nb::module_::import_("numpy");
  // A daemon thread may still hold objects at exit, which is no leak to warn of.
  nb::set_leak_warnings(false);
  nb::class_<Binding>(module, "Binding")
      .def(nb::init<std::string_view, std::string_view, std::string_view>(),
           nb::call_guard<detail::EnvironmentScope>())
      .def("evaluate", evaluate)
      .def("examine", examine)
      .def("evaluate_doubles", evaluate_array<Doubles>)
      .def("evaluate_texts", evaluate_array<std::vector<std::string>>);
  define_interpolants(module);
  define_commands(module);
}

}  // namespace
}  // namespace hqshapes::python

NB_MODULE(_core, module) {
  hqshapes::python::define(module);
}
