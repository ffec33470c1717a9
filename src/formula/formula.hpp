#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "hqshapes/detail/physics/built_in.hpp"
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

/// With one blank for each run of white space, and none at the ends.
std::string on_one_line(std::string_view text);

/// What the names in a formula may be.
struct Vocabulary {
  std::string_view subject;  ///< "formula" or "kernel", for messages
  std::span<const std::string_view> variables;
  std::string_view summary;  ///< of the variables, for people
  /// The built-in shape with the arguments of shape(…). It throws InputError, and may be empty.
  std::function<BuiltIn(const std::vector<std::string_view>&)> find_shape = {};
};

/// A function that is given as text; see docs/formulas.md.
class Formula {
 public:
  enum class Kind {
    number,
    variable,
    shape,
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
    std::vector<std::size_t> operands = {};  ///< of a variable or a shape, its index
    Exact number = {};
    std::size_t depth = 1;
    std::size_t start = 0;  ///< this and the length are of its text, if it is an operation
    std::size_t length = 0;
  };

  /// Throws an InputError that shows the place of the first fault.
  Formula(std::string_view text, const Vocabulary& vocabulary);

  /// On one line. It holds no quote, backslash or control character.
  [[nodiscard]] const std::string& text() const { return text_; }
  /// Each comes after its operands. Those of `if_less` are a, b, the result for a < b and the
  /// other.
  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
  [[nodiscard]] std::size_t result() const { return result_; }

  /// `variables` holds scalars S, by their places among the names. `number` turns an Exact into an
  /// S, and `shape` a BuiltIn. Of an `if`, only the branch that is taken is evaluated.
  template <class Variables, class Number, class ShapeValue>
  [[nodiscard]] auto evaluate(const Variables& variables, const Number& number,
                              const ShapeValue& shape) const {
    using S = std::remove_cvref_t<decltype(variables[0])>;
    const auto leaf = [&](const Node& node) -> S {
      if (node.kind == Kind::number) return number(node.number);
      return node.kind == Kind::shape ? S(shape(shapes_[node.operands[0]]))
                                      : variables[node.operands[0]];
    };
    return evaluation<S>(leaf)(result_);
  }

  struct Fault {
    std::string_view text;
    bool has_zero_operand;
  };

  /// The first part that is evaluated and is not finite. `variable` takes a place among the names.
  template <class S, class Variable, class Number, class ShapeValue>
  [[nodiscard]] std::optional<Fault> first_fault(const Variable& variable, const Number& number,
                                                 const ShapeValue& shape) const {
    const auto leaf = [&](const Node& node) -> S {
      if (node.kind == Kind::number) return number(node.number);
      return node.kind == Kind::shape ? shape(shapes_[node.operands[0]])
                                      : variable(node.operands[0]);
    };
    auto run = evaluation<S>(leaf);
    run(result_);
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      if (nodes_[i].kind <= Kind::shape || !run.values[i] || isfinite(*run.values[i])) continue;
      const auto is_zero = [&](std::size_t operand) { return run(operand).contains_zero(); };
      return Fault{std::string_view(text_).substr(nodes_[i].start, nodes_[i].length),
                   std::ranges::any_of(nodes_[i].operands, is_zero)};
    }
    return std::nullopt;
  }

 private:
  template <class S, class Leaf>
  struct Evaluation {
    S operator()(std::size_t index) {
      if (!values[index]) values[index] = compute(nodes[index]);
      return *values[index];
    }

    S compute(const Node& node) {
      using std::abs, std::exp, std::log, std::pow, std::sqrt;
      if (node.kind <= Kind::shape) return leaf(node);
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
    const Leaf& leaf;  ///< gives the value of a number, a variable or a shape
    std::vector<std::optional<S>> values;
  };

  template <class S, class Leaf>
  [[nodiscard]] Evaluation<S, Leaf> evaluation(const Leaf& leaf) const {
    return {nodes_, leaf, std::vector<std::optional<S>>(nodes_.size())};
  }

  class Parser;

  std::string text_;
  std::vector<Node> nodes_;
  std::vector<BuiltIn> shapes_;
  std::size_t result_ = 0;
};

}  // namespace hqshapes::detail
