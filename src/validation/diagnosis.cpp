#include "validation/diagnosis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "scalar/decimal.hpp"
#include "validation/agreement.hpp"
#include "validation/hypotheses.hpp"
#include "validation/statistics.hpp"

namespace hqshapes::detail::validation {
namespace {

constexpr long diagnosis_digits = 10;

/// A wrong value, and how close to it an explanation must come.
struct Symptom {
  Place place;
  Ball value;
  Ball tolerance;
};

Symptom symptom_of(const Place& place, const Datum& datum, const Ball& value, const Ball& truth) {
  // The code may have errors of its own, but the cause must remove most of the mismatch.
  const auto smaller = [](const Ball& a, const Ball& b) { return -max(-a, -b); };
  const Ball mismatch = abs(value - truth);
  const Ball own_error = smaller(abs(value) / 100'000, mismatch / 1000);
  const Ball noise =
      smaller(4 * Ball(datum.sigma) + Ball(datum.unit), smaller(mismatch, abs(value)) / 3);
  return {place, value, max(noise, own_error)};
}

struct Sample {
  std::vector<Symptom> symptoms;  ///< spread over the wrong rows
  bool is_widespread = false;     ///< those are a third of all that say anything
};

Sample sample_of(const Dataset& dataset, std::size_t check, const std::vector<Finding>& findings) {
  constexpr std::size_t sample_size = 8;
  std::vector<Symptom> wrong;
  std::size_t telling = 0;
  for (std::size_t row = 0; row < findings.size(); ++row) {
    const Entry& entry = dataset.entries[row];
    const Datum& datum = entry.data[check];
    const Finding& finding = findings[row];
    if (!entry.place || !datum.number || !finding.is_compared() || datum.number->value == 0)
      continue;
    ++telling;
    const bool is_wrong = finding.status == Status::wrong || finding.status == Status::outside_ball;
    if (finding.pull ? is_outlier(finding) : is_wrong && finding.digits < diagnosis_digits - 2) {
      wrong.push_back(
          symptom_of(*entry.place, datum, Ball(datum.number->value), finding.reference));
    }
  }
  Sample sample{{}, 3 * wrong.size() >= telling};
  const std::size_t size = std::min(sample_size, wrong.size());
  for (std::size_t i = 0; i < size; ++i)
    sample.symptoms.push_back(wrong[(2 * i + 1) * wrong.size() / (2 * size)]);
  return sample;
}

class Doctor {
 public:
  Doctor(Sample sample, const Target& target, const Convention& convention)
      : symptoms_(std::move(sample.symptoms)),
        is_widespread_(sample.is_widespread),
        hypotheses_(hypotheses_for(target, convention, symptoms_.front().place)) {}

  /// One mistake is likelier than two, and a factor with a name than one without.
  std::string diagnose() {
    const std::vector<Factor> factors = plain_factors();
    for (const Hypothesis& hypothesis : hypotheses_) {
      predictions_.push_back(predict(hypothesis));
      if (!hypothesis.text.empty() && fits(predictions_.back(), 1)) return hypothesis.text;
      if (!hypothesis.text.empty() || !is_widespread_) continue;
      if (auto name = factor_name(predictions_.back(), factors)) return too_large_by(*name);
      if (auto name = factor_with_total(factors)) return too_large_by(*name);
    }
    constexpr std::size_t enough_for_two = 3;
    if (!is_widespread_ || symptoms_.size() < enough_for_two) return "";
    for (std::size_t i = 1; i < hypotheses_.size(); ++i) {
      if (auto name = factor_name(predictions_[i], factors))
        return hypotheses_[i].text + ", and " + too_large_by(*name);
    }
    return unnamed_factor();
  }

 private:
  using Values = std::vector<Ball>;

  static std::string too_large_by(const std::string& name) {
    std::string text = "the values are the true ones times " + name;
    if (name == "C_F") text += ", as for coefficients of alpha_s/pi (--norm as/pi)";
    if (name == "2 * C_F") text += ", as for coefficients of alpha_s/2pi (--norm as/2pi)";
    return text;
  }

  [[nodiscard]] Values predict(const Hypothesis& hypothesis) const {
    const Reference reference(hypothesis.convention, diagnosis_digits);
    Values values;
    for (const Symptom& symptom : symptoms_) {
      Place place = symptom.place;
      place.shape = hypothesis.shape.value_or(place.shape);
      try {
        values.push_back(reference.value(place, hypothesis.target));
      } catch (const Error&) {
        values.push_back(Ball::unknown());
      }
    }
    return values;
  }

  /// The distance in tolerances, up to 1.
  [[nodiscard]] double misfit(std::size_t index, const Ball& predicted) const {
    const Symptom& symptom = symptoms_[index];
    const Ball distance = (symptom.value - predicted) / symptom.tolerance;
    return isfinite(distance) ? std::min(std::abs(approximately(distance)), 1.0) : 1;
  }

  /// One row in four may be wrong for another reason as well.
  [[nodiscard]] bool fits(const Values& predicted, const Ball& factor) const {
    std::size_t misses = 0;
    for (std::size_t i = 0; i < predicted.size(); ++i) {
      if (misfit(i, factor * predicted[i]) >= 1) ++misses;
    }
    return 4 * misses <= predicted.size();
  }

  /// In noisy data several may fit. Each further part of a name must then earn its place.
  [[nodiscard]] std::optional<std::string> factor_name(const Values& predicted,
                                                       const std::vector<Factor>& factors) const {
    constexpr double cost_of_part = 0.2;
    std::optional<std::string> best;
    double least = HUGE_VAL;
    for (const Factor& factor : factors) {
      if (!fits(predicted, factor.value)) continue;
      double cost = cost_of_part * factor.parts;
      for (std::size_t i = 0; i < predicted.size(); ++i)
        cost += std::pow(misfit(i, factor.value * predicted[i]), 2);
      if (cost < least) best = factor.name;
      least = std::min(least, cost);
    }
    return best;
  }

  [[nodiscard]] Values totals(Quantity total) const {
    return predict({"", {total, hypotheses_.front().target.current}, {}});
  }

  /// R₀ and R₁ change with the mass, so they are taken row by row.
  [[nodiscard]] std::optional<std::string> factor_with_total(
      const std::vector<Factor>& factors) const {
    for (const Quantity quantity : {Quantity::r0, Quantity::r1}) {
      const Values total = totals(quantity);
      for (const bool divides : {true, false}) {
        Values scaled = predictions_.front();
        for (std::size_t i = 0; i < scaled.size(); ++i)
          scaled[i] *= divides ? 1 / total[i] : total[i];
        if (const auto name = factor_name(scaled, factors)) {
          return fmt::format("{}{}{}R_{}", *name, name->empty() ? "" : " * ", divides ? "1/" : "",
                             quantity == Quantity::r0 ? 0 : 1);
        }
      }
    }
    return std::nullopt;
  }

  /// R = R₀ + C_F α_s/π R₁ holds a coupling that only the factor itself can tell.
  [[nodiscard]] std::string as_total(double factor) const {
    constexpr double casimir = 4.0 / 3;
    constexpr std::array usual_coupling{0.05, 0.4};
    const double r0 = approximately(totals(Quantity::r0).front());
    const double r1 = approximately(totals(Quantity::r1).front());
    for (const auto& [total, name] : {std::pair{1 / factor, "1/R"}, std::pair{factor, "R"}}) {
      const double coupling = (total - r0) / r1 * std::numbers::pi / casimir;
      if (coupling > usual_coupling[0] && coupling < usual_coupling[1]) {
        return fmt::format(", which is {} for the total cross section R with alpha_s = {:.4g}",
                           name, coupling);
      }
    }
    return "";
  }

  [[nodiscard]] std::string unnamed_factor() const {
    Values ratios;
    for (std::size_t i = 0; i < symptoms_.size(); ++i) {
      const Ball ratio = symptoms_[i].value / predictions_.front()[i];
      if (isfinite(ratio)) ratios.push_back(ratio.centre());
    }
    if (ratios.size() < 2) return "";
    std::ranges::sort(ratios, {}, approximately);
    const Ball& median = ratios[ratios.size() / 2];
    if (fits(predictions_.front(), median)) {
      return too_large_by(fmt::format("the constant {:.9g}", approximately(median))) +
             as_total(approximately(median));
    }
    if (approximately(ratios.front()) < 1 && approximately(ratios.back()) > 1) return "";
    return fmt::format(
        "none of the usual ones, and no constant factor: value/reference runs from {:.7g} to "
        "{:.7g}",
        approximately(ratios.front()), approximately(ratios.back()));
  }

  std::vector<Symptom> symptoms_;
  bool is_widespread_;
  std::vector<Hypothesis> hypotheses_;
  std::vector<Values> predictions_;
};

}  // namespace

std::string diagnose(const Dataset& dataset, std::size_t check,
                     const std::vector<Finding>& findings) {
  const PrecisionScope scope(4 * bits_for_digits(diagnosis_digits));
  Sample sample = sample_of(dataset, check, findings);
  if (sample.symptoms.size() < (sample.is_widespread ? 1U : 2U)) return "";
  return Doctor(std::move(sample), dataset.checks[check].target, dataset.convention).diagnose();
}

}  // namespace hqshapes::detail::validation
