#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "hqshapes/exact.hpp"

namespace hqshapes::detail {

/// What a formula can name. Particles are quark, antiquark and gluon, and a pair goes by the index
/// of the particle that is not in it.
template <class S>
struct FormulaVariables {
  S mass;
  S pi;
  std::array<S, 3> energy;
  std::array<S, 3> momentum;
  std::array<S, 3> pair_cosine;
  std::array<S, 3> pair_sine;
  std::array<S, 3> axis_cosine;
  std::array<S, 3> axis_sine;

  static constexpr std::array<std::string_view, 20> names{
      "E1",  "E2",  "E3", "p1", "p2", "p3", "c23", "c13", "c12", "s23",
      "s13", "s12", "c1", "c2", "c3", "s1", "s2",  "s3",  "m",   "pi"};

  /// In the order of the names.
  [[nodiscard]] const S& operator[](std::size_t index) const {
    const std::array triples{&energy,    &momentum,    &pair_cosine,
                             &pair_sine, &axis_cosine, &axis_sine};
    if (index / 3 < triples.size()) return triples.at(index / 3)->at(index % 3);
    return names.at(index) == "m" ? mass : pi;
  }

  void exchange_quarks() {
    for (auto* triple : {&energy, &momentum, &pair_cosine, &pair_sine, &axis_cosine, &axis_sine})
      std::swap((*triple)[0], (*triple)[1]);
  }
};

template <class S>
S least_of(std::span<const S> terms) {
  return *std::min_element(terms.begin(), terms.end());
}

/// A shape that is given as text; see docs/formulas.md.
class Formula {
 public:
  /// Throws an InputError that shows the place of the first fault.
  explicit Formula(std::string_view text);

  /// On one line. It holds no quote, backslash or control character.
  [[nodiscard]] const std::string& text() const { return text_; }

  /// `number` turns an Exact into an S. Of an `if`, only the branch that is taken is evaluated.
  template <class S, class Number>
  [[nodiscard]] S evaluate(const FormulaVariables<S>& variables, const Number& number) const {
    const auto variable = [&](std::size_t index) { return variables[index]; };
    return evaluation<S>(variable, number)(result_);
  }

  struct Fault {
    std::string_view text;
    bool has_zero_operand;
  };

  /// The first part that is evaluated and is not finite. `variable` takes a place among the names.
  template <class S, class Variable, class Number>
  [[nodiscard]] std::optional<Fault> first_fault(const Variable& variable,
                                                 const Number& number) const {
    auto run = evaluation<S>(variable, number);
    run(result_);
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      if (!run.values[i] || isfinite(*run.values[i])) continue;
      const auto is_zero = [&](std::size_t operand) { return run(operand).contains_zero(); };
      return Fault{std::string_view(text_).substr(nodes_[i].start, nodes_[i].length),
                   std::ranges::any_of(nodes_[i].operands, is_zero)};
    }
    return std::nullopt;
  }

 private:
  enum class Kind {
    number,
    variable,
    negate,
    add,
    subtract,
    multiply,
    divide,
    power,
    sqrt,
    log,
    exp,
    abs,
    min,
    max,
    if_less
  };

  struct Node {
    Kind kind;
    std::vector<std::size_t> operands = {};  ///< of a variable, its index
    Exact number = {};
    std::size_t depth = 1;
    std::size_t start = 0;  ///< this and the length are of its text, if it is an operation
    std::size_t length = 0;
  };

  template <class S, class Variable, class Number>
  struct Evaluation {
    S operator()(std::size_t index) {
      if (!values[index]) values[index] = compute(nodes[index]);
      return *values[index];
    }

    S compute(const Node& node) {
      using std::abs, std::exp, std::log, std::pow, std::sqrt;
      if (node.kind == Kind::number) return number(node.number);
      if (node.kind == Kind::variable) return variable(node.operands[0]);
      std::vector<S> a;
      for (const std::size_t operand :
           std::span(node.operands).first(node.kind == Kind::if_less ? 2 : node.operands.size()))
        a.push_back(node.kind == Kind::max ? S(-(*this)(operand)) : (*this)(operand));
      switch (node.kind) {
        case Kind::negate: return -a[0];
        case Kind::add: return a[0] + a[1];
        case Kind::subtract: return a[0] - a[1];
        case Kind::multiply: return a[0] * a[1];
        case Kind::divide: return a[0] / a[1];
        case Kind::power: return pow(a[0], a[1]);
        case Kind::sqrt: return sqrt(a[0]);
        case Kind::log: return log(a[0]);
        case Kind::exp: return exp(a[0]);
        case Kind::abs: return abs(a[0]);
        case Kind::min: return least_of(std::span<const S>(a));
        case Kind::max: return -least_of(std::span<const S>(a));
        default: return (*this)(node.operands[a[0] < a[1] ? 2 : 3]);
      }
    }

    const std::vector<Node>& nodes;
    const Variable& variable;
    const Number& number;
    std::vector<std::optional<S>> values;
  };

  template <class S, class Variable, class Number>
  [[nodiscard]] Evaluation<S, Variable, Number> evaluation(const Variable& variable,
                                                           const Number& number) const {
    return {nodes_, variable, number, std::vector<std::optional<S>>(nodes_.size())};
  }

  class Parser;

  std::string text_;
  std::vector<Node> nodes_;
  std::size_t result_ = 0;
};

}  // namespace hqshapes::detail
