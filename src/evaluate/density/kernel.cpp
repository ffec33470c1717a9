#include "evaluate/density/kernel.hpp"

#include <algorithm>
#include <numbers>

#include "scalar/disc.hpp"
#include "scalar/rational.hpp"

namespace hqshapes::detail::density {
namespace {

/// The first steps of a kernel are these, in this order.
constexpr std::array<std::string_view, 4> kernel_variables{"e", "x", "m", "pi"};

/// Whether a < b everywhere or nowhere; nothing if that is open.
std::optional<bool> order_of(const Interval& a, const Interval& b) {
  if (is_less(a, b)) return true;
  if (!isfinite(a) || !isfinite(b) || is_less(a.lower(), b.upper())) return std::nullopt;
  return false;
}

Interval lesser_of(const Interval& a, const Interval& b) {
  return hull(hull(a.lower(), b.lower()).lower(), hull(a.upper(), b.upper()).lower());
}

Interval without_negatives(const Interval& a) {
  return isfinite(a) && a.sign() == 0 ? hull(0, a.upper()) : a;
}

}  // namespace

std::shared_ptr<const Formula> kernel_formula(std::string_view text) {
  return std::make_shared<const Formula>(text,
                                         Vocabulary{"kernel", kernel_variables, "e, x, m, pi"});
}

double plain_kernel_value(const Formula& formula, double x, double e, double mass) {
  return formula.evaluate(
      std::array{e, x, mass, std::numbers::pi},
      [](const Exact& number) { return number.rational().get_d(); },
      [](const BuiltIn& /*shape*/) -> double { throw std::logic_error("a kernel has no shape"); });
}

Kernel::Kernel(const Formula& formula, const Exact& x, const Mass& mass)
    : formula_(formula),
      steps_{{Operation::variable},
             {Operation::constant},
             {Operation::constant},
             {Operation::constant}},
      constants_{{}, Interval(Ball(x)), sqrt(Interval(Ball(mass.squared()))), Interval(pi<Ball>())},
      rationals_{std::nullopt, x.rational(), rational_root(mass.squared().rational()),
                 std::nullopt} {
  std::vector<std::size_t> images;
  images.reserve(formula.nodes().size());
  for (const Formula::Node& node : formula.nodes()) images.push_back(add(node, images));
  result_ = images[formula.result()];
}

std::size_t Kernel::add(const Formula::Node& node, const std::vector<std::size_t>& images) {
  using enum Formula::Kind;
  if (node.kind == number) return add_number(node.number.rational());
  if (node.kind == variable) return node.operands[0];
  const auto operand = [&](std::size_t i) { return images[node.operands[i]]; };
  const auto binary = [&](Operation operation) {
    return this->add({operation, {operand(0), operand(1)}});
  };
  switch (node.kind) {
    case negate: return negative(operand(0));
    case Formula::Kind::add: return binary(Operation::add);
    case subtract: return binary(Operation::subtract);
    case multiply: return binary(Operation::multiply);
    case divide: return binary(Operation::divide);
    case power: return add_power(operand(0), operand(1));
    case sqrt: return this->add({Operation::sqrt, {operand(0)}});
    case log: return this->add({Operation::log, {operand(0)}});
    case exp: return this->add({Operation::exp, {operand(0)}});
    case abs: return negative(this->add({Operation::least, {operand(0), negative(operand(0))}}));
    case if_less:
      return this->add({Operation::if_less, {operand(0), operand(1), operand(2), operand(3)}});
    default: break;
  }
  const auto oriented = [&](std::size_t a) { return node.kind == max ? negative(a) : a; };
  std::size_t least = oriented(operand(0));
  for (std::size_t i = 1; i < node.operands.size(); ++i)
    least = this->add({Operation::least, {least, oriented(operand(i))}});
  return oriented(least);
}

std::size_t Kernel::add_number(const mpq_class& value) {
  steps_.push_back({Operation::constant});
  constants_.emplace_back(Ball(Exact(value)));
  rationals_.emplace_back(value);
  return steps_.size() - 1;
}

/// A whole exponent allows a negative base.
std::size_t Kernel::add_power(std::size_t base, std::size_t exponent) {
  const std::optional<mpq_class> exact = rationals_[exponent];
  if (!exact || exact->get_den() != 1 || !exact->get_num().fits_sint_p())
    return add({Operation::power, {base, exponent}});
  const long whole = exact->get_num().get_si();
  const std::size_t power = add({Operation::natural_power, {base}, std::abs(whole)});
  return whole < 0 ? add({Operation::divide, {add_number(1), power}}) : power;
}

std::size_t Kernel::operand_count(Operation operation) {
  using enum Operation;
  if (operation <= variable) return 0;
  if (operation == if_less) return 4;
  return (operation >= add && operation <= divide) || operation == power || operation == least ? 2
                                                                                               : 1;
}

std::optional<mpq_class> Kernel::exact_result(const Step& step) const {
  const std::optional<mpq_class>& a = rationals_[step.operands[0]];
  const std::optional<mpq_class>& b = rationals_[step.operands[1]];
  constexpr long most_bits = 1L << 14;
  if (!a || height_in_bits(*a) * std::max(step.exponent, 1L) > most_bits) return std::nullopt;
  if (step.operation == Operation::natural_power) return natural_power(*a, step.exponent);
  if (!b) return std::nullopt;
  switch (step.operation) {
    case Operation::add: return *a + *b;
    case Operation::subtract: return *a - *b;
    case Operation::multiply: return *a * *b;
    case Operation::divide: return *b == 0 ? std::nullopt : std::optional<mpq_class>(*a / *b);
    case Operation::least: return std::min(*a, *b);
    default: return std::nullopt;
  }
}

std::size_t Kernel::add(const Step& step) {
  const auto& [a, b, if_true, if_false] = step.operands;
  if (step.operation == Operation::least && a == b) return a;
  if (step.operation == Operation::if_less && (a == b || (rationals_[a] && rationals_[b])))
    return rationals_[a] < rationals_[b] ? if_true : if_false;
  if (const std::optional<mpq_class> exact = exact_result(step)) return add_number(*exact);
  const bool is_constant = std::ranges::all_of(
      std::span(step.operands).first(operand_count(step.operation)),
      [&](std::size_t i) { return steps_[i].operation == Operation::constant; });
  constants_.push_back(is_constant ? range_of(step, constants_) : Interval());
  steps_.push_back(is_constant ? Step{Operation::constant} : step);
  rationals_.emplace_back();
  return steps_.size() - 1;
}

template <class S>
S Kernel::result_of(const Step& step, const std::vector<S>& values) {
  const S& a = values[step.operands[0]];
  const S& b = values[step.operands[1]];
  if constexpr (std::same_as<S, Disc>) {
    // The root of a branch that is zero, as in sqrt(max(k, 0)), has no cut.
    const bool is_root = step.operation == Operation::sqrt ||
                         (step.operation == Operation::power && b.diameter().is_positive());
    if (is_root && a.diameter().is_zero()) return a;
  }
  switch (step.operation) {
    case Operation::add: return a + b;
    case Operation::subtract: return a - b;
    case Operation::multiply: return a * b;
    case Operation::divide: return a / b;
    case Operation::natural_power: return natural_power(a, step.exponent);
    case Operation::power: return pow(a, b);
    case Operation::sqrt: return sqrt(a);
    case Operation::log: return log(a);
    case Operation::exp: return exp(a);
    default: return a;
  }
}

Interval Kernel::range_of(const Step& step, const std::vector<Interval>& values) {
  const auto operand = [&](std::size_t i) -> const Interval& {
    return values[step.operands.at(i)];
  };
  switch (step.operation) {
    case Operation::sqrt: return sqrt(without_negatives(operand(0)));
    case Operation::power: return pow(without_negatives(operand(0)), operand(1));
    case Operation::least: return lesser_of(operand(0), operand(1));
    case Operation::if_less: break;
    default: return result_of(step, values);
  }
  if (!isfinite(operand(0)) || !isfinite(operand(1))) return Interval::unknown();
  const std::optional<bool> is_below = order_of(operand(0), operand(1));
  return is_below ? operand(*is_below ? 2 : 3) : hull(operand(2), operand(3));
}

std::vector<Interval> Kernel::ranges(const Interval& e) const {
  std::vector<Interval> values = constants_;
  values.front() = e;
  for (std::size_t i = 1; i <= result_; ++i) {
    if (steps_[i].operation != Operation::constant) values[i] = range_of(steps_[i], values);
  }
  return values;
}

auto Kernel::branch_on(const Interval& e) const -> std::optional<Branch> {
  const bool compares = std::ranges::any_of(
      steps_, [](const Step& step) { return step.operation >= Operation::least; });
  const std::vector<Interval> values = compares ? ranges(e) : std::vector<Interval>();
  std::vector<bool> is_needed(steps_.size());
  is_needed[result_] = true;
  Branch branch;
  for (std::size_t i = result_; i > 0; --i) {
    Step step = steps_[i];
    if (!is_needed[i] || step.operation == Operation::constant) continue;
    if (step.operation >= Operation::least) {
      const std::optional<bool> is_below =
          order_of(values[step.operands[0]], values[step.operands[1]]);
      if (!is_below) return std::nullopt;
      const std::size_t first = step.operation == Operation::least ? 0 : 2;
      step = {Operation::copy, {step.operands.at(*is_below ? first : first + 1)}};
    }
    for (std::size_t k = 0; k < operand_count(step.operation); ++k)
      is_needed[step.operands.at(k)] = true;
    branch.steps_.emplace_back(i, step);
  }
  std::ranges::reverse(branch.steps_);
  return branch;
}

template <class S>
Kernel::Branch::Evaluator<S>::Evaluator(const Kernel& kernel, const Branch& branch)
    : branch_(branch), result_(kernel.result_) {
  values_.reserve(kernel.constants_.size());
  for (const Interval& constant : kernel.constants_) values_.emplace_back(constant.ball());
}

template <class S>
const S& Kernel::Branch::Evaluator<S>::operator()(const S& e) {
  values_.front() = e;
  for (const auto& [index, step] : branch_.steps_) values_[index] = result_of(step, values_);
  return values_[result_];
}

template class Kernel::Branch::Evaluator<Ball>;
template class Kernel::Branch::Evaluator<Disc>;

}  // namespace hqshapes::detail::density
