#include <functional>

#include "distributions/correlation_integrals.hpp"
#include "hqshapes/errors.hpp"
#include "numerics/axes.hpp"
#include "numerics/grading.hpp"
#include "numerics/nested.hpp"
#include "scalar/quad.hpp"
#include "scalar/short_float.hpp"

namespace hqshapes::detail {
namespace {

template <class T>
class CorrelationQuadrature final : public CorrelationIntegrals {
 public:
  CorrelationQuadrature(Scheme scheme, const Mass& mass, long goal_bits)
      : bits_(PrecisionScope::bits()),
        goal_bits_(goal_bits),
        terms_(scheme, mass),
        noise_(epsilon<T>() * (16 + 8 / terms_.mass().v2)),
        legs_(legs_at(mass)) {}

  [[nodiscard]] PerCurrent<Ball> on(const Opening<Ball>& chi) const override {
    const PrecisionScope scope(bits_);
    return balls(line({from_ball<T>(chi.sin2_half), from_ball<T>(chi.cos2_half)}));
  }

  /// Without a mass, momentum conservation gives Σ¹ − R₁/2 = ∫₀ᵉ x F dx − ∫ₑ¹ (1 − x) F dx.
  [[nodiscard]] PerCurrent<Ball> up_to(const Opening<Ball>& chi) const override {
    const PrecisionScope scope(bits_);
    const T half = T(1) / 2;
    const T low = std::min(from_ball<T>(chi.sin2_half), half);
    const T high = std::min(from_ball<T>(chi.cos2_half), half);
    const bool is_massless = terms_.mass().is_zero;
    const auto rising = [&](const Opening<T>& at) { return is_massless ? at.sin2_half : T(1); };
    const auto falling = [](const Opening<T>& at) { return T(-at.cos2_half); };
    PerCurrent<Ball> sum;
    const auto add = [&](RangeEnd origin, const Pair<T>& ends, const T& finest,
                         const auto& factor) {
      if (!(ends[0] < ends[1])) return;
      const auto inner = [&](const T& distance) {
        const Opening<T> at = origin == RangeEnd::collinear ? Opening<T>{distance, 1 - distance}
                                                            : Opening<T>{1 - distance, distance};
        Values values = line(at);
        for (Estimate<T>& part : values)
          part = {part.value * factor(at), abs(part.error * factor(at))};
        return values;
      };
      add_to(sum, nested(inner, panels_on(ends, finest, 0, outer_noise())));
    };
    add(RangeEnd::collinear, {T(0), low}, is_massless ? T(1) : terms_.mass().z_minus, rising);
    add(RangeEnd::back_to_back, {high, half}, T(0), rising);
    if (!is_massless) return sum;
    add(RangeEnd::collinear, {low, half}, T(0), falling);
    add(RangeEnd::back_to_back, {T(0), high}, ldexp(high, static_cast<int>(-goal_bits_)), falling);
    return sum;
  }

  [[nodiscard]] PerCurrent<Ball> shortfall() const override {
    const PrecisionScope scope(bits_);
    PerCurrent<Ball> sum;
    for (const Patch<T>& patch : terms_.patches()) {
      const auto inner = [&](const T& x) {
        const auto value = [&](std::size_t /*tag*/, const T& w) {
          return terms_.shortfall(patch, x, w);
        };
        return integral(value, panels_on({T(0), T(1)}, patch.finest_w(x), 0, noise_), inner_goal());
      };
      const T finest = patch.kind() == PatchKind::soft ? T(1) : patch.finest_x();
      add_to(sum, nested(inner, panels_on({T(0), T(1)}, finest, 0, outer_noise())));
    }
    return sum;
  }

 private:
  using Values = std::array<Estimate<T>, 2>;

  [[nodiscard]] long inner_goal() const { return goal_bits_ + 2; }
  [[nodiscard]] T outer_noise() const { return noise_ + power_of_two<T>(-inner_goal()); }

  static PerCurrent<Ball> balls(const Values& values) {
    return {to_ball(values[0]), to_ball(values[1])};
  }
  static void add_to(PerCurrent<Ball>& sum, const PerCurrent<Ball>& term) {
    for (const Current current : both_currents) sum[current] += term[current];
  }

  [[nodiscard]] std::vector<Panel<T>> panels_on(const Pair<T>& ends, const T& finest,
                                                std::size_t tag, const T& noise) const {
    if (!(ends[0] + finest > 0))
      throw AccuracyError("the angle is too close to an end for this type");
    return panels_graded_from_zero(ends[0], ends[1], finest, noise, tag, goal_bits_);
  }

  template <class Integrand>
  static Values integral(const Integrand& f, const std::vector<Panel<T>>& panels, long goal_bits) {
    const auto both = [&](std::size_t tag, const T& position) {
      PerCurrent<T> value = f(tag, position);
      return std::array<T, 2>{std::move(value.vector), std::move(value.axial)};
    };
    return converged(integrate<2>(std::function(both), panels, goal_bits));
  }

  static Values converged(const Integrals<T, 2>& found) {
    if (!found.converged) throw AccuracyError("the quadrature did not converge");
    return found.parts;
  }

  [[nodiscard]] Values line(const Opening<T>& chi) const {
    const T negligible = power_of_two<T>(-inner_goal() / 2 - 4);
    std::vector<Panel<T>> panels;
    for (std::size_t i = 0; i < legs_.size(); ++i) {
      std::ranges::move(
          panels_on({T(0), T(1)}, terms_.finest_on(legs_[i], chi, negligible), i, noise_),
          std::back_inserter(panels));
    }
    const auto value = [&](std::size_t tag, const T& t) {
      return terms_.on_leg(legs_[tag], chi, t);
    };
    return integral(value, panels, inner_goal());
  }

  [[nodiscard]] PerCurrent<Ball> nested(const std::function<Values(const T&)>& inner,
                                        const std::vector<Panel<T>>& panels) const {
    const auto in_full = [&](const T& position) {
      // The inner rules need all their digits, however little a panel counts.
      const PrecisionScope scope(bits_);
      return inner(position);
    };
    return balls(converged(integrate_nested<2>(in_full, panels, goal_bits_)));
  }

  long bits_;
  long goal_bits_;
  Correlation<T> terms_;
  T noise_;  ///< of an integrand, relative to it
  std::vector<Leg> legs_;
};

}  // namespace

std::unique_ptr<CorrelationIntegrals> correlation_by_quadrature(Scheme scheme, const Mass& mass,
                                                                long bits, long goal_bits,
                                                                bool is_fixed) {
  const auto in =
      [&]<class T>(std::type_identity<T> /*type*/) -> std::unique_ptr<CorrelationIntegrals> {
    const PrecisionScope scope(has_variable_precision<T> ? precision_rung(bits)
                                                         : precision_bits<T>() + 16);
    return std::make_unique<CorrelationQuadrature<T>>(scheme, mass, goal_bits);
  };
  if (is_fixed) {
    return bits == precision_bits<double>() ? in(std::type_identity<double>())
                                            : in(std::type_identity<Quad>());
  }
  return bits <= precision_bits<ShortFloat<4>>() ? in(std::type_identity<ShortFloat<4>>())
                                                 : in(std::type_identity<BigFloat>());
}

}  // namespace hqshapes::detail
