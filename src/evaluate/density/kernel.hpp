#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "formula/formula.hpp"
#include "hqshapes/mass.hpp"
#include "scalar/interval.hpp"

namespace hqshapes::detail::density {

/// A formula in e, x and m. Throws InputError.
std::shared_ptr<const Formula> kernel_formula(std::string_view text);

/// Such a formula in plain doubles, for the Monte Carlo.
double plain_kernel_value(const Formula& formula, double x, double e, double mass);

/// g(x, e) as a function of e alone, with its constants at the present precision.
class Kernel {
 public:
  /// The operations that one way through the comparisons takes. Together they are analytic.
  class Branch;

  Kernel(const Formula& formula, const Exact& x, const Mass& mass);

  [[nodiscard]] const std::string& text() const { return formula_.text(); }
  /// Encloses all values that it has there. A root takes only the part of its argument that is not
  /// negative, since that part can be an artefact of the enclosure.
  [[nodiscard]] Interval range(const Interval& e) const { return ranges(e)[result_]; }
  /// Nothing if a comparison that counts may come out both ways.
  [[nodiscard]] std::optional<Branch> branch_on(const Interval& e) const;

 private:
  enum class Operation {
    constant,
    variable,
    copy,
    add,
    subtract,
    multiply,
    divide,
    natural_power,
    power,
    sqrt,
    log,
    exp,
    least,
    if_less
  };

  /// Its result has its own index, and its operands have lower ones.
  struct Step {
    Operation operation;
    std::array<std::size_t, 4> operands = {};
    long exponent = 0;  ///< of a natural power

    friend bool operator==(const Step&, const Step&) = default;
  };

  template <class S>
  static S result_of(const Step& step, const std::vector<S>& values);
  static Interval range_of(const Step& step, const std::vector<Interval>& values);
  static std::size_t operand_count(Operation operation);

  std::size_t add(const Formula::Node& node, const std::vector<std::size_t>& images);
  std::size_t add(const Step& step);
  std::size_t add_number(const mpq_class& value);
  std::size_t add_power(std::size_t base, std::size_t exponent);
  std::size_t negative(std::size_t a) { return add({Operation::subtract, {add_number(0), a}}); }
  [[nodiscard]] std::optional<mpq_class> exact_result(const Step& step) const;
  [[nodiscard]] std::vector<Interval> ranges(const Interval& e) const;

  const Formula& formula_;
  std::vector<Step> steps_;
  std::vector<Interval> constants_;                  ///< by step
  std::vector<std::optional<mpq_class>> rationals_;  ///< likewise, so that ties are decided
  std::size_t result_ = 0;
};

class Kernel::Branch {
 public:
  /// Evaluates it at many points, on balls or on discs.
  template <class S>
  class Evaluator {
   public:
    Evaluator(const Kernel& kernel, const Branch& branch);
    const S& operator()(const S& e);

   private:
    const Branch& branch_;
    std::size_t result_;
    std::vector<S> values_;
  };

  friend bool operator==(const Branch&, const Branch&) = default;

 private:
  friend class Kernel;
  std::vector<std::pair<std::size_t, Step>> steps_;  ///< with their indices
};

}  // namespace hqshapes::detail::density
