#include "validation/symptoms.hpp"

#include <algorithm>
#include <cmath>

#include "validation/agreement.hpp"
#include "validation/statistics.hpp"

namespace hqshapes::detail::validation {
namespace {

Ball smaller(const Ball& a, const Ball& b) {
  return -max(-a, -b);
}

Symptom symptom_of(const Place& place, const Datum& datum, const Ball& value,
                   const Finding& finding) {
  const bool fails = finding.status == Status::wrong || finding.status == Status::outside_ball;
  const bool is_wrong =
      finding.pull ? is_outlier(finding) : fails && finding.digits < diagnosis_digits - 2;
  // The code may have errors of its own, but the cause must remove most of the mismatch.
  const Ball own_error = max(smaller(abs(value) / 100'000, abs(value - finding.reference) / 5000),
                             abs(value) / 100'000'000);
  const auto sigma = [&](const Exact& side) {
    return max(width_of(finding.pull ? Ball(side) : Ball(), Ball(datum.unit)), own_error);
  };
  return {place,   value, finding.reference, sigma(datum.sigma.down), sigma(datum.sigma.up),
          is_wrong};
}

bool survives_probes(const std::vector<Symptom>& symptoms, const Model& model) {
  constexpr std::size_t most_probes = 8;
  std::vector<std::size_t> wrong;
  for (std::size_t row = 0; row < symptoms.size(); ++row) {
    if (symptoms[row].is_wrong) wrong.push_back(row);
  }
  const std::vector<std::size_t> probes = thinned(wrong, most_probes);
  std::size_t misses = 0;
  for (const std::size_t row : probes) {
    if (symptoms[row].pull(model.value(row)) > fatal_pull && !model.lacks_virtual_term(row))
      ++misses;
    if (2 * misses > probes.size()) return false;
  }
  return true;
}

}  // namespace

double Symptom::pull(const Ball& predicted) const {
  const Ball distance = value - predicted;
  if (!isfinite(distance)) return HUGE_VAL;
  return std::abs(approximately(distance / (distance.is_positive() ? sigma_down : sigma_up)));
}

bool Symptom::is_sharp() const {
  constexpr long far = 300;
  return (abs(value - truth) - far * max(sigma_down, sigma_up)).is_positive();
}

std::vector<Symptom> symptoms_of(const Dataset& dataset, std::size_t check,
                                 const std::vector<Finding>& findings) {
  constexpr std::size_t most_symptoms = 1000;
  std::vector<Symptom> symptoms;
  for (std::size_t row = 0; row < findings.size(); ++row) {
    const Entry& entry = dataset.entries[row];
    const Datum& datum = entry.data[check];
    // A row that only a rounded abscissa makes right says nothing at the printed one.
    if (!entry.place || !datum.number || datum.number->value == 0 || !findings[row].is_compared() ||
        findings[row].is_blurred())
      continue;
    symptoms.push_back(symptom_of(*entry.place, datum, Ball(datum.number->value), findings[row]));
  }
  return thinned(symptoms, most_symptoms);
}

double consensus_of(std::vector<Reading> readings) {
  std::ranges::sort(readings, {}, &Reading::value);
  const Reading median = readings[readings.size() / 2];
  double sum = 0;
  double weights = 0;
  for (const auto& [value, error] : readings) {
    if (std::abs(value - median.value) > fatal_pull * std::hypot(error, median.error)) continue;
    const double weight = std::pow(median.error / error, 2);
    sum += weight * value;
    weights += weight;
  }
  return sum / weights;
}

std::optional<Fit> fit(const std::vector<Symptom>& symptoms, const Model& model) {
  if (!survives_probes(symptoms, model)) return std::nullopt;
  Fit result{symptoms.size()};
  std::size_t hits = 0;
  std::size_t sharp_hits = 0;
  for (std::size_t row = 0; row < symptoms.size(); ++row) {
    const double pull = symptoms[row].pull(model.value(row));
    if (pull <= fatal_pull) {
      ++hits;
      if (symptoms[row].is_sharp()) ++sharp_hits;
      result.chi2 += pull * pull;
    } else if (model.lacks_virtual_term(row)) {
      result.lacks_virtual_term = true;
    } else if (4 * ++result.misses > result.rows) {
      return std::nullopt;
    }
  }
  if (hits == 0 || chance_of_more(result.chi2, hits) < least_p_value) return std::nullopt;
  if (result.misses > 0 && 4 * sharp_hits < 3 * (hits + result.misses)) return std::nullopt;
  return result;
}

}  // namespace hqshapes::detail::validation
