#include "validation/hypotheses.hpp"

#include <fmt/format.h>

#include "physics/catalogue.hpp"
#include "validation/subject.hpp"

namespace hqshapes::detail::validation {
namespace {

using Hypotheses = std::vector<Hypothesis>;

/// A copy of the user's way, to be changed in one respect.
Hypothesis& vary(Hypotheses& all, std::string text) {
  Hypothesis copy = all.front();
  copy.text = std::move(text);
  return all.emplace_back(std::move(copy));
}

void add_shapes(Hypotheses& all, const Shape& shape) {
  const ShapeDefinition& definition = shape.definition();
  const std::string& family = definition.key;
  for (const ShapeInfo& known : built_in_shapes()) {
    for (const std::string& scheme : known.schemes) {
      if (known.name != family || scheme == scheme_name(definition.scheme)) continue;
      vary(all, fmt::format("the values are those of scheme {0} (--scheme {0})", scheme)).shape =
          in_scheme(shape, scheme);
    }
  }
  if (definition.family != Family::c_parameter) return;
  if (definition.reduced) {
    vary(all, "the file is for C, not C/6 (leave out --reduced)").shape =
        Shape(family, scheme_name(definition.scheme));
  } else {
    vary(all, "the file is for C/6, not C (--reduced)").shape = shape.reduced();
  }
}

void add_binnings(Hypotheses& all) {
  const Binning given = all.front().target.binning;
  const auto add = [&](Binning binning, const char* text) {
    if (binning != given) vary(all, text).target.binning = binning;
  };
  add(Binning::none, "the values are taken at the bin centres, not over the bins (--bins none)");
  add(Binning::average, "the values are averages over bins (--bins average)");
  add(Binning::integral, "the values are integrals over bins (--bins integral)");
}

void add_conventions(Hypotheses& all, const Shape& shape) {
  const Convention given = all.front().convention;
  for (std::size_t i = 0; i < scale_catalogue.size(); ++i) {
    const auto scale = static_cast<Scale>(i);
    if (scale == given.scale || (is_angle(scale) && !shape.definition().is_correlation())) continue;
    const auto& [option, name] = info_of(scale);
    vary(all, fmt::format("the abscissa is {} (--abscissa {})", name, option)).convention.scale =
        scale;
  }
  const char* weight = is_angle(given.scale) ? "per unit of the abscissa" : "weighted by e";
  vary(all, fmt::format("the values are {}{} ({}--weighted)", given.is_weighted ? "not " : "",
                        weight, given.is_weighted ? "leave out " : ""))
      .convention.is_weighted = !given.is_weighted;
  if (given.scale == Scale::e && !given.is_weighted) {
    Convention& both =
        vary(all, "the values are weighted by e, against -ln e (--abscissa minus-log --weighted)")
            .convention;
    both.scale = Scale::minus_log;
    both.is_weighted = true;
  }
}

void add_prescriptions(Hypotheses& all) {
  const Recipe given = all.front().convention.recipe(Accuracy::of_double());
  if (given.angular != Angular::total ||
      all.front().convention.orientation() != Orientation::none) {
    const char* axis = given.axis == EventAxis::thrust ? "quark" : "thrust";
    vary(all, fmt::format("the angle is that of the {0} axis (--axis {0})", axis))
        .convention.prescription["axis"] = axis;
  }
  if (given.coupling.is_higgs() && given.coupling.yukawa == Yukawa::msbar) {
    Prescription& pole =
        vary(all, "the Yukawa coupling is on shell (--yukawa pole)").convention.prescription;
    pole["yukawa"] = "pole";
    pole.erase("yukawa-scale");
  }
  if (given.mass_scheme != MassScheme::pole) {
    Prescription& pole = vary(all, "the values are those of the pole mass (--mass-scheme pole)")
                             .convention.prescription;
    pole.erase("mass-scheme");
    pole.erase("mass-scale");
  }
}

void add_quantities(Hypotheses& all) {
  const Target given = all.front().target;
  for (const QuantityInfo& other : quantity_catalogue) {
    if (other.quantity == given.quantity || other.argument != info(given.quantity).argument ||
        needs_hard_part(other.quantity) || is_folded(other.quantity) != is_folded(given.quantity)) {
      continue;
    }
    vary(all, fmt::format("the column holds {0} (--quantity {0})", other.name)).target = {
        other.quantity, given.current};
  }
}

}  // namespace

std::vector<Hypothesis> hypotheses_for(const Target& target, const Convention& convention,
                                       const Place& place) {
  Hypotheses all{{"", target, convention}};
  const Current other = target.current == Current::vector ? Current::axial : Current::vector;
  Recipe whole = convention.recipe();
  whole.angular = Angular::total;
  vary(all, fmt::format("the values are those of the {} current (--current {})",
                        current_name(other, whole), current_label(other, whole)))
      .target.current = other;
  add_shapes(all, place.shape);
  add_prescriptions(all);
  if (target.quantity == Quantity::differential && place.has_bin()) add_binnings(all);
  if (convention.orientation() != Orientation::none) return all;
  if (info(target.quantity).argument == Argument::e) add_conventions(all, place.shape);
  add_quantities(all);
  return all;
}

std::vector<Factor> plain_factors() {
  const Ball casimir = Ball(4) / 3;
  const Ball pi = Ball::from(arb_const_pi);
  const std::vector<std::vector<Factor>> choices{{{"-1", -1}},
                                                 {{"2", 2},
                                                  {"1/2", Ball(1) / 2},
                                                  {"4", 4},
                                                  {"1/4", Ball(1) / 4},
                                                  {"3", 3},
                                                  {"1/3", Ball(1) / 3},
                                                  {"6", 6},
                                                  {"1/6", Ball(1) / 6}},
                                                 {{"C_F", casimir}, {"1/C_F", 1 / casimir}},
                                                 {{"pi", pi}, {"1/pi", 1 / pi}}};
  std::vector<Factor> products{{"", 1, 0}};
  for (const std::vector<Factor>& choice : choices) {
    for (const Factor& product : std::vector(products)) {
      for (const Factor& factor : choice) {
        products.push_back({product.name + (product.name.empty() ? "" : " * ") + factor.name,
                            product.value * factor.value, product.parts + 1});
      }
    }
  }
  return products;
}

}  // namespace hqshapes::detail::validation
