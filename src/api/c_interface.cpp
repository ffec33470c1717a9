#include <fmt/format.h>

#include <cctype>
#include <limits>
#include <variant>

#include "api/binding.hpp"
#include "api/evaluation.hpp"
#include "hqshapes/hqshapes.h"
#include "hqshapes/interpolant.hpp"
#include "hqshapes/time_limit.hpp"
#include "interpolation/make_curve.hpp"
#include "interpolation/make_surface.hpp"
#include "tables/cells.hpp"

struct hqshapes_distribution {
  hqshapes::detail::Binding binding;
};

struct hqshapes_interpolant {
  std::variant<hqshapes::detail::interpolation::Curve, hqshapes::detail::interpolation::Surface>
      kind;
};

namespace hqshapes::c_interface {
namespace {

using detail::Accuracy;
using detail::Ball;
using detail::Binding;
using detail::Recipe;

/// Of a fixed size, so that reporting a failure cannot fail.
thread_local std::array<char, 512> message{};

thread_local double seconds_per_call = 0;

template <class Action>
hqshapes_status guarded(const Action& action) noexcept {
  const auto report = [](hqshapes_status status, std::string_view text) {
    message[text.copy(message.data(), message.size() - 1)] = '\0';
    return status;
  };
  try {
    std::optional<TimeLimit> limit;
    if (seconds_per_call > 0) limit.emplace(seconds_per_call);
    action();
    return report(HQSHAPES_OK, "");
  } catch (const UndefinedError& error) {
    return report(HQSHAPES_UNDEFINED, error.what());
  } catch (const InputError& error) {
    return report(HQSHAPES_BAD_INPUT, error.what());
  } catch (const AccuracyError& error) {
    return report(HQSHAPES_INACCURATE, error.what());
  } catch (const TimeLimitError& error) {
    return report(HQSHAPES_INACCURATE, error.what());
  } catch (const std::exception& error) {
    return report(HQSHAPES_FAILURE, error.what());
  }
}

template <class T>
T* given(T* pointer, std::string_view name) {
  if (pointer == nullptr) throw InputError(fmt::format("{} is NULL", name));
  return pointer;
}

detail::NamedCurrent current_from(char letter) {
  return detail::current_named(
      std::isgraph(static_cast<unsigned char>(letter)) != 0 ? std::string_view(&letter, 1) : "?");
}

template <class Compute>
hqshapes_status in_double(const hqshapes_distribution* handle, char letter, double* value,
                          double* error, const Compute& compute) {
  for (double* result : {value, error}) {
    if (result != nullptr) *result = std::numeric_limits<double>::quiet_NaN();
  }
  return guarded([&] {
    const detail::Evaluation evaluation;
    const Binding& binding = given(handle, "the distribution")->binding;
    const auto [boson, current] = current_from(letter);
    given(value, "the place for the value");
    const Ball result = compute(binding, binding.recipe(Accuracy::of_double(), boson))[current];
    *value = detail::from_ball<double>(result);
    if (error != nullptr) *error = static_cast<double>(result.radius());
  });
}

template <class Compute>
hqshapes_status in_text(const hqshapes_distribution* handle, char letter, int digits,
                        std::span<char> buffer, const Compute& compute) {
  if (!buffer.empty()) buffer.front() = '\0';
  return guarded([&] {
    const detail::Evaluation evaluation;
    const Binding& binding = given(handle, "the distribution")->binding;
    const auto [boson, current] = current_from(letter);
    const Recipe recipe = binding.recipe(Accuracy::of_digits(digits), boson);
    const std::string text = value_text(compute(binding, recipe)[current], recipe);
    if (text.size() >= buffer.size())
      throw InputError(fmt::format("the buffer needs {} characters", text.size() + 1));
    buffer[text.copy(buffer.data(), text.size())] = '\0';
  });
}

std::span<char> buffer_of(char* start, std::size_t size) {
  return {start, start == nullptr ? 0 : size};
}

/// Null for NULL, and for the other kind.
template <class Kind>
const Kind* as_kind(const hqshapes_interpolant* interpolant) {
  return interpolant == nullptr ? nullptr : std::get_if<Kind>(&interpolant->kind);
}

}  // namespace

extern "C" {

hqshapes_status hqshapes_create(const char* shape, const char* mass, const char* options,
                                hqshapes_distribution** distribution) {
  return guarded([&] {
    const detail::EnvironmentScope environment;
    *given(distribution, "the place for the distribution") = nullptr;
    *distribution = new hqshapes_distribution{
        {given(shape, "the shape"), given(mass, "the mass"), options == nullptr ? "" : options}};
  });
}

void hqshapes_destroy(hqshapes_distribution* distribution) {
  delete distribution;
}

hqshapes_status hqshapes_eval(const hqshapes_distribution* distribution, const char* quantity,
                              char current, double argument, double* value, double* error) {
  return in_double(
      distribution, current, value, error, [&](const Binding& binding, const Recipe& recipe) {
        const detail::QuantityInfo& wanted =
            info(detail::quantity_named(given(quantity, "the quantity")));
        return binding.evaluate(
            wanted.quantity,
            wanted.argument == detail::Argument::none ? 0 : detail::exactly(argument), recipe);
      });
}

hqshapes_status hqshapes_bin(const hqshapes_distribution* distribution, char current, double low,
                             double high, double* value, double* error) {
  return in_double(
      distribution, current, value, error, [&](const Binding& binding, const Recipe& recipe) {
        return binding.bin(detail::exactly(low), detail::exactly(high), recipe, binding.part());
      });
}

hqshapes_status hqshapes_eval_text(const hqshapes_distribution* distribution, const char* quantity,
                                   char current, const char* argument, int digits, char* buffer,
                                   size_t size) {
  return in_text(distribution, current, digits, buffer_of(buffer, size),
                 [&](const Binding& binding, const Recipe& recipe) {
                   const detail::QuantityInfo& wanted =
                       info(detail::quantity_named(given(quantity, "the quantity")));
                   return binding.evaluate(wanted.quantity,
                                           wanted.argument == detail::Argument::none
                                               ? "0"
                                               : given(argument, "the argument"),
                                           recipe);
                 });
}

hqshapes_status hqshapes_bin_text(const hqshapes_distribution* distribution, char current,
                                  const char* low, const char* high, int digits, char* buffer,
                                  size_t size) {
  return in_text(distribution, current, digits, buffer_of(buffer, size),
                 [&](const Binding& binding, const Recipe& recipe) {
                   return binding.bin(given(low, "the lower edge"), given(high, "the upper edge"),
                                      recipe, binding.part());
                 });
}

hqshapes_status hqshapes_interpolate(const hqshapes_distribution* distribution,
                                     const char* quantity, char current, double tolerance,
                                     hqshapes_interpolant** interpolant) {
  return guarded([&] {
    const detail::EnvironmentScope environment;
    *given(interpolant, "the place for the interpolant") = nullptr;
    const Binding& binding = given(distribution, "the distribution")->binding;
    *interpolant = new hqshapes_interpolant{
        make_curve(binding.request(given(quantity, "the quantity"), current_from(current),
                                   tolerance == 0 ? Interpolant::default_tolerance : tolerance),
                   binding.mass())};
  });
}

hqshapes_status hqshapes_interpolate_masses(const char* shape, const char* low_mass,
                                            const char* high_mass, const char* options,
                                            const char* quantity, char current, double tolerance,
                                            hqshapes_interpolant** interpolant) {
  return guarded([&] {
    const detail::EnvironmentScope environment;
    *given(interpolant, "the place for the interpolant") = nullptr;
    const Binding binding(given(shape, "the shape"), given(low_mass, "the lower mass"),
                          options == nullptr ? "" : options);
    *interpolant = new hqshapes_interpolant{make_surface(
        binding.request(given(quantity, "the quantity"), current_from(current),
                        tolerance == 0 ? MassInterpolant::default_tolerance : tolerance),
        low_mass, given(high_mass, "the upper mass"))};
  });
}

void hqshapes_interpolant_destroy(hqshapes_interpolant* interpolant) {
  delete interpolant;
}

double hqshapes_interpolant_at(const hqshapes_interpolant* interpolant, double e) {
  const auto* curve = as_kind<detail::interpolation::Curve>(interpolant);
  return curve == nullptr ? std::numeric_limits<double>::quiet_NaN() : (*curve)(e);
}

double hqshapes_interpolant_at_mass(const hqshapes_interpolant* interpolant, double e,
                                    double mass) {
  const auto* surface = as_kind<detail::interpolation::Surface>(interpolant);
  return surface == nullptr ? std::numeric_limits<double>::quiet_NaN() : (*surface)(e, mass);
}

double hqshapes_interpolant_error(const hqshapes_interpolant* interpolant) {
  if (const auto* curve = as_kind<detail::interpolation::Curve>(interpolant)) return curve->error;
  const auto* surface = as_kind<detail::interpolation::Surface>(interpolant);
  return surface == nullptr ? std::numeric_limits<double>::quiet_NaN() : surface->mosaic.error;
}

const char* hqshapes_message() {
  return message.data();
}

const char* hqshapes_fallback() {
  return detail::Evaluation::last_fallback();
}

hqshapes_status hqshapes_set_time_limit(double seconds) {
  return guarded([seconds] {
    if (!(seconds >= 0)) throw InputError("a time limit is a positive number of seconds, or 0");
    seconds_per_call = seconds;
  });
}

}  // extern "C"

}  // namespace hqshapes::c_interface
