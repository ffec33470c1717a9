#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "scalar/ball.hpp"

namespace hqshapes::detail::series {

/// A form that is wrong agrees with this many digits by a chance of one in 10³⁰.
inline constexpr long least_confirming_digits = 30;

struct Recognised {
  std::string form;  ///< as read_exact_form takes it
  long height;       ///< the decimal digits in its whole numbers, and so about those that it took
};

/// Writes numbers as rational combinations of 1 and some constants.
class Recogniser {
 public:
  /// Each family holds constants that tend to occur together, as exact forms. Throws InputError for
  /// one that has no finite value other than zero.
  Recogniser(const std::vector<std::vector<std::string>>& families, long confirming_digits);

  /// The search sees the leading digits only. A form is returned if it then agrees with all the
  /// others, of which there are at least the confirming digits.
  [[nodiscard]] std::optional<Recognised> operator()(const Ball& value);

 private:
  /// Places among the constants, in rising order.
  using Choice = std::vector<std::size_t>;

  [[nodiscard]] std::optional<Recognised> in_terms_of(const Choice& choice, const Ball& value,
                                                      long search_bits);
  [[nodiscard]] std::optional<Recognised> shortest_within(Choice choice, const Ball& value,
                                                          long search_bits);
  void evaluate_constants(long bits);

  long confirming_digits_;
  std::vector<std::string> constants_{"1"};
  std::vector<Ball> values_;
  long value_bits_ = 0;
  std::vector<Choice> choices_;  ///< the short ones first
  std::set<std::size_t> met_;    ///< the constants of the forms that were found
};

}  // namespace hqshapes::detail::series
