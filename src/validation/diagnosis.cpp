#include "validation/diagnosis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <deque>
#include <numbers>

#include "numerics/interruption.hpp"
#include "scalar/decimal.hpp"
#include "validation/agreement.hpp"
#include "validation/hypotheses.hpp"
#include "validation/onset.hpp"
#include "validation/statistics.hpp"
#include "validation/symptoms.hpp"
#include "validation/wrong_mass.hpp"

namespace hqshapes::detail::validation {
namespace {

constexpr std::string_view virtual_term_cause =
    "the bin that holds e_min lacks the virtual term, as in a Monte Carlo of real emission "
    "(--range leaves it out)";

/// The values that one hypothesis gives in the rows of the symptoms, each when first asked for.
class Prediction {
 public:
  Prediction(Hypothesis hypothesis, const std::vector<Symptom>& symptoms)
      : hypothesis_(std::move(hypothesis)),
        reference_(hypothesis_.convention, diagnosis_digits),
        symptoms_(symptoms) {}

  [[nodiscard]] const Hypothesis& hypothesis() const { return hypothesis_; }
  const Ball& value(std::size_t row) { return cached(values_, &Reference::value, row); }
  const Ball& real_emission(std::size_t row) {
    return cached(real_parts_, &Reference::real_emission, row);
  }

 private:
  using Cache = std::map<std::size_t, Ball>;

  const Ball& cached(Cache& cache, Ball (Reference::*compute)(const Place&, const Target&) const,
                     std::size_t row) {
    const auto [entry, is_new] = cache.try_emplace(row, Ball::unknown());
    if (!is_new) return entry->second;
    Place place = symptoms_[row].place;
    place.shape = hypothesis_.shape.value_or(place.shape);
    if (hypothesis_.mass) {
      place.mass = *hypothesis_.mass;
      place.is_velocity = false;
    }
    try {
      entry->second = (reference_.*compute)(place, hypothesis_.target);
    } catch (const Error&) {
      Deadline::check();
      // It has no value there, and so does not fit.
    }
    return entry->second;
  }

  Hypothesis hypothesis_;
  Reference reference_;
  const std::vector<Symptom>& symptoms_;
  Cache values_;
  Cache real_parts_;
};

using RowFactor = std::function<Ball(std::size_t row)>;

struct NamedFit {
  std::string name;
  Fit fit;
};

std::string too_large_by(const std::string& name) {
  std::string text = "the values are the true ones times " + name;
  if (name == "2") text += ", as for coefficients of C_F alpha_s/2pi (--norm cf-as/2pi)";
  if (name == "C_F") text += ", as for coefficients of alpha_s/pi (--norm as/pi)";
  if (name == "2 * C_F") text += ", as for coefficients of alpha_s/2pi (--norm as/2pi)";
  return text;
}

std::string with_reach(std::string cause, const Fit& fit) {
  if (fit.misses > 0) {
    cause += fmt::format(", in {} of the {} rows tried", fit.rows - fit.misses, fit.rows);
  }
  if (fit.lacks_virtual_term)
    cause.append(cause.empty() ? "" : "; and ").append(virtual_term_cause);
  return cause;
}

class Doctor {
 public:
  Doctor(std::vector<Symptom> symptoms, const Target& target, const Convention& convention)
      : symptoms_(std::move(symptoms)),
        wrong_rows_(std::ranges::count_if(symptoms_, &Symptom::is_wrong)),
        r0_({"", {Quantity::r0, target.current}, {}}, symptoms_),
        r1_({"", {Quantity::r1, target.current}, {}}, symptoms_) {
    for (Hypothesis& hypothesis : hypotheses_for(target, convention, symptoms_.front().place))
      predictions_.emplace_back(std::move(hypothesis), symptoms_);
  }

  /// One mistake is likelier than two, and a factor with a name than one without.
  Diagnosis diagnose() {
    Prediction& given = predictions_.front();
    const auto as_it_is = fit_of(given, one);
    if (as_it_is && as_it_is->lacks_virtual_term) return {with_reach("", *as_it_is)};
    const bool is_widespread = 3 * wrong_rows_ >= symptoms_.size();
    if (as_it_is || (!is_widespread && wrong_rows_ < 2)) return {};
    if (is_widespread) {
      if (const auto found = factor_with_total())
        return {with_reach(too_large_by(found->name), found->fit)};
    }
    for (Prediction& other : predictions_) {
      if (const auto found = fit_of(other, one))
        return {with_reach(other.hypothesis().text, *found)};
    }
    constexpr std::size_t enough_for_two = 3;
    if (!is_widespread || wrong_rows_ < enough_for_two) return {};
    for (Prediction& other : predictions_) {
      if (const auto found = named_factor(other, one)) {
        return {
            with_reach(other.hypothesis().text + ", and " + too_large_by(found->name), found->fit)};
      }
    }
    const Diagnosis constant = unnamed_factor();
    return constant.cause.empty() ? other_mass().value_or(constant) : constant;
  }

 private:
  static Ball one(std::size_t /*row*/) { return 1; }

  [[nodiscard]] std::optional<Fit> fit_of(Prediction& prediction, const RowFactor& factor) const {
    const auto lacks_virtual_term = [&](std::size_t row) {
      const Ball& real = prediction.real_emission(row);
      return isfinite(real) &&
             (symptoms_[row].value / factor(row) - max(real, prediction.value(row))).is_positive();
    };
    return fit(symptoms_, {[&](std::size_t row) { return factor(row) * prediction.value(row); },
                           lacks_virtual_term});
  }

  /// In noisy data several may fit. Each further part of a name must then earn its place.
  [[nodiscard]] std::optional<NamedFit> named_factor(Prediction& prediction,
                                                     const RowFactor& besides) const {
    constexpr double cost_of_part = 3;
    constexpr double cost_of_miss = 25;
    std::optional<NamedFit> best;
    double least = HUGE_VAL;
    for (const Factor& factor : factors_) {
      const auto found =
          fit_of(prediction, [&](std::size_t row) { return factor.value * besides(row); });
      if (!found) continue;
      const double cost = found->chi2 + cost_of_part * factor.parts +
                          cost_of_miss * static_cast<double>(found->misses);
      if (cost < least) best = {factor.name, *found};
      least = std::min(least, cost);
    }
    return best;
  }

  /// R₀ and R₁ change with the mass, so they are taken row by row.
  std::optional<NamedFit> factor_with_total() {
    Prediction& given = predictions_.front();
    if (auto plain = named_factor(given, one)) return plain;
    for (Prediction* total : {&r0_, &r1_}) {
      for (const bool divides : {true, false}) {
        auto found = named_factor(given, [&](std::size_t row) {
          return divides ? 1 / total->value(row) : total->value(row);
        });
        if (!found) continue;
        found->name += fmt::format("{}{}R_{}", found->name.empty() ? "" : " * ",
                                   divides ? "1/" : "", total == &r0_ ? 0 : 1);
        return found;
      }
    }
    return std::nullopt;
  }

  /// R = R₀ + C_F α_s/π R₁ holds a coupling that only the factor itself can tell.
  std::string as_total(double factor) {
    constexpr double casimir = 4.0 / 3;
    constexpr std::array usual_coupling{0.05, 0.4};
    const double r0 = approximately(r0_.value(0));
    const double r1 = approximately(r1_.value(0));
    const std::array readings{std::pair{(1 / factor - r0) / r1, "1/R"},
                              std::pair{(factor - r0) / r1, "R"},
                              std::pair{factor * r0 / (1 - factor * r1), "C_F alpha_s/(pi R)"}};
    for (const auto& [expansion_parameter, name] : readings) {
      const double coupling = expansion_parameter * std::numbers::pi / casimir;
      if (coupling > usual_coupling[0] && coupling < usual_coupling[1]) {
        return fmt::format(", which is {} for the total cross section R with alpha_s = {:.4g}",
                           name, coupling);
      }
    }
    return "";
  }

  [[nodiscard]] std::optional<Diagnosis> other_mass() const {
    Hypothesis hypothesis = predictions_.front().hypothesis();
    const std::optional<CrossSectionKind> kind = hypothesis.convention.cross_section;
    for (const Exact& mass : likely_masses(symptoms_, hypothesis.target, hypothesis.convention)) {
      hypothesis.mass = mass;
      Prediction prediction(hypothesis, symptoms_);
      const auto found = fit_of(prediction, one);
      if (!found) continue;
      const std::string option =
          kind && kind->process
              ? "--pole-mass " +
                    Exact(mpq_class(mass.rational() * kind->process->energy.rational())).str()
              : "--mass " + mass.str();
      return {{with_reach(
          fmt::format("the values are those of the mass m/Q = {} ({})", mass.str(), option),
          *found)}};
    }
    return std::nullopt;
  }

  Diagnosis unnamed_factor() {
    std::vector<Reading> ratios;
    for (const Symptom& symptom : symptoms_) {
      const Reading ratio{approximately(symptom.value / symptom.truth),
                          std::abs(approximately(symptom.sigma_up / symptom.truth))};
      if (std::isnormal(ratio.value) && std::isnormal(ratio.error)) ratios.push_back(ratio);
    }
    if (ratios.size() < 2) return {};
    std::ranges::sort(ratios, {}, &Reading::value);
    const double mean = consensus_of(ratios);
    const auto constant = [mean](std::size_t /*row*/) { return to_ball(mean); };
    if (const auto found = fit_of(predictions_.front(), constant)) {
      return {with_reach(too_large_by(fmt::format("the constant {:.9g}", mean)) + as_total(mean),
                         *found)};
    }
    // Errors that are too small hide a factor, which is then worth a hint.
    const auto is_near = [&](const Factor& factor) {
      const double value = approximately(factor.value);
      const double reach = std::min(std::abs(value), std::abs(value - 1)) / 1000;
      return std::abs(ratios[ratios.size() / 4].value - value) < reach &&
             std::abs(ratios[3 * ratios.size() / 4].value - value) < reach;
    };
    if (const auto near = std::ranges::find_if(factors_, is_near); near != factors_.end()) {
      return {"", "no usual mistake fits within the errors, but to 0.1% in most rows " +
                      too_large_by(near->name)};
    }
    if (ratios.front().value < 1 && ratios.back().value > 1) return {};
    return {"", fmt::format("no usual mistake fits, and no constant factor: value/reference runs "
                            "from {:.7g} to {:.7g}",
                            ratios.front().value, ratios.back().value)};
  }

  std::vector<Symptom> symptoms_;
  std::size_t wrong_rows_;
  std::vector<Factor> factors_ = plain_factors();
  Prediction r0_;
  Prediction r1_;
  std::deque<Prediction> predictions_;  ///< the first is the way that the user gave
};

}  // namespace

Diagnosis diagnose(const Dataset& dataset, std::size_t check,
                   const std::vector<Finding>& findings) {
  const PrecisionScope scope(4 * bits_for_digits(diagnosis_digits));
  std::vector<Symptom> symptoms = symptoms_of(dataset, check, findings);
  Diagnosis found;
  if (std::ranges::any_of(symptoms, &Symptom::is_wrong))
    found =
        Doctor(std::move(symptoms), dataset.checks[check].target, dataset.convention).diagnose();
  if (!found.cause.empty()) return found;
  const std::string onset = onset_at_critical_levels(dataset, findings);
  return onset.empty() ? found : Diagnosis{onset};
}

}  // namespace hqshapes::detail::validation
