#include "studies/series_subject.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "hqshapes/limits.hpp"
#include "physics/recording.hpp"
#include "scalar/decimal.hpp"

namespace hqshapes::detail {
namespace {

/// Scales and distances need no more.
constexpr long scale_precision = 96;

Ball lesser(const Ball& a, const Ball& b) {
  return (a.centre() - b.centre()).is_negative() ? a : b;
}

void check_series_limits(const SeriesRequest& request, const Recipe& recipe) {
  if (recipe.certify) throw InputError("a series is a fit to values, and has no proof");
  if (recipe.accuracy.digits() > limits::max_series_digits)
    throw InputError(fmt::format("a series has at most {} digits", limits::max_series_digits));
  const auto is_too_high = [](const Exact& power) {
    return abs(power.rational()) > limits::max_series_power;
  };
  if (is_too_high(request.up_to) || std::ranges::any_of(request.powers, is_too_high))
    throw InputError(
        fmt::format("the powers of a series lie between -{0} and {0}", limits::max_series_power));
  if (request.logs < 0 || request.logs > limits::max_series_logs)
    throw InputError(fmt::format("a term has from 0 to {} logarithms", limits::max_series_logs));
  if (request.logs > 0 && request.powers.empty())
    throw InputError("the logarithms go with stated powers: give those too");
  if (std::ssize(request.powers) * (request.logs + 1) > limits::max_stated_terms)
    throw InputError(fmt::format("state at most {} terms", limits::max_stated_terms));
  const auto is_too_long = [](const std::string& constant) {
    return constant.size() > limits::max_constant_length;
  };
  if (request.constants.size() > limits::max_constants ||
      std::ranges::any_of(request.constants, is_too_long))
    throw InputError(fmt::format("give at most {} constants, of {} characters each",
                                 limits::max_constants, limits::max_constant_length));
  if (request.threads < 1 || request.threads > limits::max_threads)
    throw InputError(fmt::format("ask for 1 to {} threads", limits::max_threads));
}

}  // namespace

SeriesSubject::SeriesSubject(Shape shape, SeriesRequest request, Recipe recipe)
    : shape_(std::move(shape)),
      request_(std::move(request)),
      query_{quantity_named(request_.quantity), request_.at, request_.order, request_.route},
      recipe_(recipe_for_one(query_, std::move(recipe))) {
  check_request();
  if (request_.limit == SeriesLimit::dijet) query_.e = Abscissa::offset(0);
  check_arguments(query_);
  limiting_mass_ = limiting_mass();
  reach_ = find_reach();
}

void SeriesSubject::check_request() const {
  check_series_limits(request_, recipe_);
  const SeriesLimit limit = request_.limit;
  const auto refuse = [&](std::string_view reason) {
    throw InputError(fmt::format("the series '{}' {}",
                                 series_limit_names.at(static_cast<std::size_t>(limit)), reason));
  };
  const bool needs_mass = limit != SeriesLimit::massless && limit != SeriesLimit::threshold;
  if (needs_mass && !request_.mass) refuse("needs --mass or --velocity");
  if (!needs_mass && request_.mass) refuse("varies the mass: leave out --mass and --velocity");
  if (!varies_mass() && info(query_.quantity).argument != Argument::e)
    refuse(fmt::format("varies e, on which {} does not depend", request_.quantity));
  if (limit == SeriesLimit::dijet && request_.at) refuse("is about e_min, and takes no point");
  if (request_.is_at_critical_level && (varies_mass() || !request_.at))
    refuse("takes no critical level: that is for 'above' and 'below'");
  if (needs_mass && request_.mass->is_threshold())
    refuse("needs m < 1/2; the series 'threshold' leads up to there");
  if (limit == SeriesLimit::mass && request_.mass->is_zero())
    refuse("needs m > 0; about m = 0 it is called 'massless'");
}

std::optional<Mass> SeriesSubject::limiting_mass() const {
  if (request_.limit != SeriesLimit::massless) return request_.mass;
  try {
    static_cast<void>(at_mass(shape_, Mass(0)));
    if (recipe_.is_weighted()) static_cast<void>(Calculator(shape_, Mass(0), recipe_));
    return Mass(0);
  } catch (const InputError&) {
    // A shape or a weight that is not collinear safe has a series all the same, with logarithms of
    // the mass.
    return std::nullopt;
  }
}

const Calculator& SeriesSubject::calculator(long digits) const {
  return *calculators_.get(digits, [&] {
    const Mass base_mass =
        limiting_mass_.value_or(Mass(request_.limit == SeriesLimit::massless ? "1/10" : "2/5"));
    auto made = std::make_unique<const Calculator>(shape_, base_mass,
                                                   recipe_.with(Accuracy::of_digits(digits)));
    if (digits != recipe_.accuracy.digits()) made->emission().share_topology_of(base().emission());
    return made;
  });
}

Ball SeriesSubject::nearest_critical_level(long bits) const {
  const RealEmission& emission = base().emission();
  const Ball wanted = emission.level(*query_.e, bits);
  const auto attempt = [&](long precision) -> std::optional<Ball> {
    const PrecisionScope scope(precision);
    const Ball level =
        std::ranges::min(emission.level_set(precision).critical_levels(), {},
                         [&](const Ball& candidate) { return abs(candidate - wanted).midpoint(); });
    return level.accurate_bits() >= bits ? std::optional(level) : std::nullopt;
  };
  return with_rising_precision(bits + 32, most_bits, "the critical level did not settle", attempt);
}

Ball SeriesSubject::centre(long bits) const {
  if (!query_.e) return 0;
  return request_.is_at_critical_level ? nearest_critical_level(bits)
                                       : base().emission().level(*query_.e, bits);
}

Abscissa SeriesSubject::point(const Exact& x, long digits) const {
  const mpq_class step = request_.limit == SeriesLimit::below ? -x.rational() : x.rational();
  const Abscissa::Kind kind = query_.e->kind();
  if (!request_.is_at_critical_level &&
      (kind == Abscissa::Kind::value || kind == Abscissa::Kind::offset)) {
    const Exact moved(mpq_class(query_.e->number().rational() + step));
    return kind == Abscissa::Kind::value ? Abscissa::at(moved) : Abscissa::offset(moved);
  }
  // An error δ of the centre changes a term xᵖ by the part p δ/x.
  const long bits = precision_rung(bits_for_digits(digits) - Ball(x).exponent() + 64);
  return Abscissa::offset(Exact(mpq_class(exact_midpoint(centre(bits)).rational() + step)));
}

Mass SeriesSubject::mass(const Exact& x) const {
  if (request_.limit == SeriesLimit::threshold) return Mass::from_velocity(x);
  if (request_.limit == SeriesLimit::massless) return Mass(x);
  // A mass that was given by its velocity may be irrational.
  const std::optional<mpq_class> exact = rational_root(request_.mass->squared().rational());
  if (!exact) throw InputError("the series 'mass' needs a rational mass: give --mass");
  return Mass(Exact(mpq_class(*exact + x.rational())));
}

const PerCurrent<Ball>& SeriesSubject::value(const Exact& x, long digits) const {
  return values_.get({x, digits}, [&] {
    if (varies_mass())
      return answer(query_, Calculator(shape_, mass(x), recipe_.with(Accuracy::of_digits(digits))));
    Query moved = query_;
    moved.e = point(x, digits);
    return answer(moved, calculator(digits));
  });
}

/// e_min counts as one. A level on which the centre lies does not.
Ball SeriesSubject::distance_to_critical_levels() const {
  const RealEmission& emission = base().emission();
  const Ball level = centre(scale_precision);
  if (level.is_negative()) return -level;
  const LevelSet& rough = emission.level_set(scale_precision);
  if (level.is_zero()) return rough.critical_levels().empty() ? 1 : rough.critical_levels().front();
  Placement placement = rough.place(centre(rough.precision()));
  if (placement.is_tied) {
    const LevelSet& sharp = emission.level_set(emission.tie_bits(*query_.e) + 1);
    placement = sharp.place(centre(sharp.precision()));
  }
  return ldexp(level, -std::max(placement.closeness, 0L));
}

long SeriesSubject::longest_in_kernel() const {
  if (recipe_.kernel.empty()) return 0;
  long bits = 0;
  const auto kernel = density::kernel_formula(recipe_.kernel);
  for (const Formula::Node& node : kernel->nodes())
    bits = std::max(bits, height_in_bits(node.number.rational()));
  return bits;
}

Ball SeriesSubject::find_reach() const {
  const PrecisionScope scope(scale_precision);
  const ShapeDefinition& shape = base().shape().definition();
  const Mass& mass = base().mass();
  Ball reach = ldexp(Ball(1), -std::max(longest_in_kernel(), 1L));
  if ((shape.is_custom() || shape.is_weighted()) && shape.recording)
    reach = lesser(reach, ldexp(Ball(1), -shape.recording->facts().farthest_scale));
  if (shape.is_groomed() && varies_mass()) reach = lesser(reach, Ball(shape.z_cut));
  if (request_.limit == SeriesLimit::mass)
    reach = lesser(reach, lesser(sqrt(Ball(mass.squared())), Ball(mass.velocity_squared()) / 4));
  if (!query_.e || !limiting_mass_) return reach;
  // A large x, as in a Laplace transform, probes the small e.
  if (is_folded(query_.quantity))
    reach = lesser(reach, 1 / max(abs(centre(scale_precision)), Ball(1)));

  // At the angle θ to a quark, a soft gluon gives at least about θ², or θ^(2−a) for an angularity.
  // The dead cone has θ ≈ m.
  if (request_.limit == SeriesLimit::dijet && !mass.is_zero()) {
    const mpq_class power = 1 - std::min(shape.a, Exact(0)).rational() / 2;
    reach = lesser(reach, pow(Ball(mass.squared()), Ball(Exact(power))));
  }
  return lesser(reach, distance_to_critical_levels());
}

}  // namespace hqshapes::detail
