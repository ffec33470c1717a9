#pragma once

#include <map>
#include <optional>
#include <vector>

#include "formula/algebra.hpp"

namespace hqshapes::detail::formula {

/// The leading term of a function of a graph as x → 0, found by arithmetic on series in real powers
/// of x. Their coefficients are functions of w in the same graph, and their exponents are constants
/// of it. So no number of the function, however small, can hide the true leading term.
class Puiseux {
 public:
  /// coefficient · x^exponent.
  struct Summand {
    NodeId exponent;
    Form coefficient;
  };

  /// A coefficient that is zero to `test_bits` at a generic w is taken to be zero for all w.
  Puiseux(Graph& graph, long test_bits) : graph_(graph), algebra_(graph), test_bits_(test_bits) {}

  /// Nothing if the function has no such series, as with a logarithm of x, or if all the terms that
  /// can be afforded cancel.
  std::optional<Summand> leading_term(NodeId function);
  /// False once a coefficient has been taken to be zero without a proof.
  [[nodiscard]] bool is_derived() const { return is_derived_; }

 private:
  /// The sum of its terms, whose exponents rise, and of O(x^order) unless it is exact.
  struct Series {
    std::vector<Summand> terms = {};
    std::optional<NodeId> order = std::nullopt;
  };

  struct TooShort : std::exception {};
  struct NoSeries : std::exception {};

  Series series_of(NodeId id, const std::map<NodeId, Series>& known);
  Series constant(const Form& value);
  Series sum(const Series& a, const Series& b);
  Series product(const Series& a, const Series& b);
  Series power(const Series& base, NodeId exponent);
  Series log(const Series& a);
  Series exp(const Series& a);
  /// Σ cₖ uᵏ, for a series u that vanishes at x = 0. next(k, cₖ) is cₖ₊₁.
  template <class Next>
  Series taylor_series(const Series& u, Form first, const Next& next);

  /// Its first term that is not zero, and the rest over that.
  std::pair<Summand, Series> split(const Series& a);
  bool is_zero(const Form& coefficient);
  /// The sign of a − b.
  int compare(NodeId a, NodeId b);

  Graph& graph_;
  Algebra algebra_;
  long test_bits_;
  std::size_t length_ = 1;
  std::map<std::size_t, std::map<NodeId, Series>> by_length_;
  std::map<NodeId, bool> zeros_;
  bool is_derived_ = true;
};

}  // namespace hqshapes::detail::formula
