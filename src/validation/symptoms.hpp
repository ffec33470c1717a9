#pragma once

#include "validation/comparison.hpp"

// Whether an explanation fits the rows of a column within their errors.
namespace hqshapes::detail::validation {

/// The values are predicted to this many digits.
inline constexpr long diagnosis_digits = 10;

/// A row that an explanation must fit, whether it is wrong or right.
struct Symptom {
  Place place;
  Ball value;
  Ball truth;
  Ball sigma_down;  ///< for a prediction below the value
  Ball sigma_up;
  bool is_wrong = false;

  /// In standard deviations; infinite if there is no prediction.
  [[nodiscard]] double pull(const Ball& predicted) const;
  /// Whether the error is so far below the mismatch that nothing fits by chance.
  [[nodiscard]] bool is_sharp() const;
};

/// Evenly spread.
template <class Item>
std::vector<Item> thinned(const std::vector<Item>& all, std::size_t most) {
  const std::size_t size = std::min(most, all.size());
  std::vector<Item> some;
  some.reserve(size);
  for (std::size_t i = 0; i < size; ++i) some.push_back(all[(2 * i + 1) * all.size() / (2 * size)]);
  return some;
}

/// What one row says of a free parameter.
struct Reading {
  double value;
  double error;
};

/// The weighted mean, without those that are far from the median. There must be one.
double consensus_of(std::vector<Reading> readings);

/// The rows with a value other than 0, thinned out if they are very many.
std::vector<Symptom> symptoms_of(const Dataset& dataset, std::size_t check,
                                 const std::vector<Finding>& findings);

/// What an explanation expects in the row of a symptom.
struct Model {
  std::function<Ball(std::size_t row)> value;
  /// Whether the row holds e_min, and its value is what real emission alone could give.
  std::function<bool(std::size_t row)> lacks_virtual_term;
};

struct Fit {
  std::size_t rows = 0;
  std::size_t misses = 0;
  double chi2 = 0;  ///< of the others
  bool lacks_virtual_term = false;
};

/// Empty unless all rows pass the test of a Monte Carlo table, or three in four do and are sharp:
/// a code may lose digits in some rows besides. A few wrong rows are tried first.
std::optional<Fit> fit(const std::vector<Symptom>& symptoms, const Model& model);

}  // namespace hqshapes::detail::validation
