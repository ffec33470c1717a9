#include "studies/limit_series.hpp"

#include "physics/asymptotes.hpp"
#include "studies/correlation_limits.hpp"
#include "studies/series_study.hpp"

namespace hqshapes::detail {
namespace {

/// The correlation has its plus distribution at the upper end.
Quantity plus_of(const Shape& shape) {
  return shape.definition().is_correlation() ? Quantity::plus_max : Quantity::plus;
}

/// Its coefficient over B_plus at the current precision, as it is at one ordinary mass.
std::function<Ball()> plus_factor(const Shape& shape) {
  if (shape.definition().is_correlation()) return [] { return Ball(1) / 4; };
  const auto constants = std::make_shared<const Constants>(shape, Mass("1/5"));
  return [constants] { return constants->inverse_soft_power(PrecisionScope::bits()); };
}

/// Without a mass, x F and Σ¹ are polynomials in log x at the leading power. They come from the
/// series, which holds for every shape.
ScannedQuantity massless_dijet_scan(const Shape& shape, const Recipe& recipe, Quantity quantity) {
  const int power = quantity == Quantity::differential ? -1 : 0;
  const SeriesRequest request{.quantity = std::string(info(quantity).name),
                              .up_to = power,
                              .mass = Mass(0),
                              .recognise = false};
  using Terms = PerCurrent<std::vector<series::Term>>;
  const auto known = std::make_shared<const Memo<long, Terms>>();
  const auto sum = [=](const Exact& x, Current current, int least_logs) {
    // The scan sets the precision, and steps that are close in it share a fit.
    constexpr long step = 100;
    const long digits = (PrecisionScope::bits() * 3 / 10 / step + 1) * step;
    const Terms& terms = known->get(digits, [&] {
      const SeriesSubject subject(shape, request, recipe.with(Accuracy::of_digits(digits)));
      return Terms{find_series(subject, Current::vector).terms,
                   find_series(subject, Current::axial).terms};
    });
    std::vector<series::Term> chosen = terms[current];
    std::erase_if(chosen, [&](const series::Term& term) { return term.logs < least_logs; });
    return sum_at(chosen, Ball(x)) * pow(Ball(x), -power);
  };
  const std::string name = power < 0 ? "offset*F" : "Sigma";
  return {name,
          [=](const Exact& x, const Accuracy& accuracy) {
            const Calculator calculator(shape, Mass(0), recipe.with(accuracy));
            return scaled(calculator.at(Abscissa::offset(x), quantity), pow(Ball(x), -power));
          },
          [=](const Exact& x, const Accuracy& /*accuracy*/) {
            return PerCurrent<Ball>{sum(x, Current::vector, 0), sum(x, Current::axial, 0)};
          },
          name + " less its logarithms",
          [=](const Ball& value, const Exact& x, Current current) {
            return value - sum(x, current, 1);
          }};
}

}  // namespace

Limit dijet_limit(const Shape& shape, const Mass& mass, const Recipe& recipe) {
  if (shape.definition().is_correlation())
    throw InputError("eec has two dijet limits: choose collinear or back-to-back");
  if (mass.is_zero()) {
    return {"offset",
            1,
            {massless_dijet_scan(shape, recipe, Quantity::differential),
             massless_dijet_scan(shape, recipe, Quantity::cumulative)}};
  }
  Constants(shape, mass).require_soft_limit("the dijet limit");
  if (mass.is_threshold()) throw InputError("at m = 1/2 there is no radiative tail to follow");
  const auto same_mass = [mass](const Exact& /*x*/) { return mass; };
  const auto residue = [=](const Exact& x, const Accuracy& accuracy) -> PerCurrent<Ball> {
    const Calculator calculator(shape, mass, recipe.with(accuracy));
    return scaled(calculator.at(Abscissa::offset(x), Quantity::differential), Ball(x));
  };
  const auto subtracted = [=](const Exact& x, const Accuracy& accuracy) -> PerCurrent<Ball> {
    const Calculator calculator(shape, mass, recipe.with(accuracy.with_more_digits(4)));
    const auto [vector, axial] = calculator.at(Abscissa::offset(x), Quantity::cumulative);
    const PerCurrent<Ball> plus = calculator.constant(Quantity::plus);
    return {vector - plus.vector * log(Ball(x)), axial - plus.axial * log(Ball(x))};
  };
  return {
      "offset",
      1,
      {{"offset*F", residue, coefficient_at(shape, recipe, Quantity::plus, same_mass), "offset*F"},
       {"Sigma-B*log(offset)", subtracted,
        coefficient_at(shape, recipe, Quantity::delta, same_mass), "Sigma-B*log(offset)"}}};
}

Limit threshold_limit(const Shape& shape, const Recipe& recipe) {
  const Angular angular = recipe.angular;
  const bool is_higgs = recipe.coupling.is_higgs();
  const Weight weight{angular, recipe.axis, false, recipe.coupling};
  // A running mass's term diverges as 1/v. It is known exactly, and kept out of the limit.
  const auto born_shift = [=](const Exact& v) {
    return Calculator(Shape("thrust"), Mass::from_velocity(v), recipe).running_mass().born_shift();
  };
  const bool is_pole = recipe.mass_scheme == MassScheme::pole;
  // `power` is that of v in the leading term of V, or of P.
  const auto over_power = [=](const Ball& value, const Exact& v, Current current, int power) {
    if (angular == Angular::forward_backward) return value / pow(Ball(v), power + 1);
    return value / pow(Ball(v), (current == Current::vector) != is_higgs ? power : power + 2);
  };
  const bool has_two_ends = shape.definition().is_correlation();
  const auto with_coulomb_term = [&](Quantity quantity) -> ScannedQuantity {
    const int parts = has_two_ends && quantity != Quantity::r1 ? 2 : 1;
    const std::string name(info(quantity).name);
    return {
        name, coefficient_at(shape, recipe, quantity, Mass::from_velocity),
        [=](const Exact& v, const Accuracy& /*accuracy*/) {
          const auto [vector, axial] = threshold_delta(Ball(v), weight);
          const PerCurrent<Ball> shift = born_shift(v);
          return PerCurrent<Ball>{(vector + shift.vector) / parts, (axial + shift.axial) / parts};
        },
        name + (is_pole ? "" : " less the running mass's term") +
            (recipe.is_forward_backward() ? " over v"
             : is_higgs                   ? " over v^2 (S) or 1 (P)"
                                          : " over 1 (V) or v^2 (A)"),
        [=](const Ball& value, const Exact& v, Current current) {
          return over_power(value - born_shift(v)[current] / parts, v, current, 0);
        }};
  };
  const std::string plus_name(info(plus_of(shape)).name);
  const ScannedQuantity plus{
      plus_name, coefficient_at(shape, recipe, plus_of(shape), Mass::from_velocity),
      [=, factor = plus_factor(shape)](const Exact& v, const Accuracy& /*accuracy*/) {
        const auto [vector, axial] = threshold_plus(Ball(v), weight);
        return PerCurrent<Ball>{factor() * vector, factor() * axial};
      },
      plus_name + (recipe.is_forward_backward() ? " over v^4"
                   : is_higgs                   ? " over v^5 (S) or v^3 (P)"
                                                : " over v^3 (V) or v^5 (A)"),
      [=](const Ball& value, const Exact& v, Current current) {
        return over_power(value, v, current, 3);
      }};
  std::vector series{plus, with_coulomb_term(Quantity::delta), with_coulomb_term(Quantity::r1)};
  if (has_two_ends) series.push_back(with_coulomb_term(Quantity::delta_max));
  return {"velocity", is_pole ? 4 : 5, series};
}

Limit massless_limit(const Shape& shape, const Exact& e, const Recipe& recipe) {
  if (e <= 0) throw InputError("the massless distribution needs e above 0");
  // An angular part has the logarithms in proportion to its massless Born term.
  const int share = recipe.angular == Angular::longitudinal ? 0 : 1;
  const auto with_logarithms = [&](Quantity quantity, const auto& expansion) -> ScannedQuantity {
    const std::string name(info(quantity).name);
    return {name, coefficient_at(shape, recipe, quantity, [](const Exact& m) { return Mass(m); }),
            [=](const Exact& m, const Accuracy& /*accuracy*/) {
              return for_both(share * expansion(log(Ball(m))));
            },
            name + " less its logarithms",
            [=](const Ball& value, const Exact& m, Current /*current*/) {
              return value - share * expansion(log(Ball(m))) + share * expansion(Ball(0));
            }};
  };
  const auto distribution = [&](Quantity quantity) -> ScannedQuantity {
    const std::string name(info(quantity).name);
    const auto value = [=](const Exact& m, const Accuracy& accuracy) {
      return Calculator(shape, Mass(m), recipe.with(accuracy)).at(Abscissa::at(e), quantity);
    };
    return {name, value,
            [=](const Exact& /*m*/, const Accuracy& accuracy) { return value(0, accuracy); },
            name + " at e = " + e.str()};
  };
  const auto plus = [factor = plus_factor(shape)](const Ball& log_mass) {
    return factor() * small_mass_plus(log_mass);
  };
  const auto delta = [=](const Ball& log_mass) {
    return small_mass_delta(shape.definition(), log_mass) +
           small_mass_higgs_excess(recipe.coupling, exp(log_mass));
  };
  const auto at_edge_of_cone = [=](const Exact& m, const Accuracy& accuracy) -> PerCurrent<Ball> {
    const Exact m2 = Mass(m).squared();
    const auto [vector, axial] = Calculator(shape, Mass(m), recipe.with(accuracy))
                                     .at(Abscissa::at(m2), Quantity::differential);
    return {vector * Ball(m2), axial * Ball(m2)};
  };
  const ShapeDefinition& definition = shape.definition();
  std::vector series{with_logarithms(plus_of(shape), plus)};
  if (definition.is_correlation()) {
    const auto cone = [](const Exact& /*m*/, const Accuracy& /*accuracy*/) {
      return for_both(dead_cone(1));
    };
    series.push_back({"m^2*F(m^2)", at_edge_of_cone, cone, "m^2*F(m^2)"});
  } else if (!definition.is_custom() && !definition.is_groomed()) {
    // For the others the expansion of A_e is not known.
    series.push_back(with_logarithms(Quantity::delta, delta));
  }
  series.insert(series.end(),
                {distribution(Quantity::differential), distribution(Quantity::cumulative)});
  return {"mass", 2, series};
}

}  // namespace hqshapes::detail
