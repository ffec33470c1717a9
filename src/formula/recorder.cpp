#include "formula/recorder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "hqshapes/limits.hpp"
#include "numerics/interruption.hpp"

namespace hqshapes::detail::formula {
namespace {

constinit thread_local Recorder* innermost_recorder = nullptr;

/// A callable that iterates to convergence would go on for ever.
constexpr std::size_t most_terms = 400'000;
constexpr long most_domain_boxes = 2000;

}  // namespace

Recorder::Recorder(Graph& graph)
    : graph_(graph), algebra_(graph), outer_(std::exchange(innermost_recorder, this)) {}

Recorder::~Recorder() {
  innermost_recorder = outer_;
}

Recorder& Recorder::current() {
  if (innermost_recorder == nullptr) throw NotRecordable("a term has left its thread");
  return *innermost_recorder;
}

Simplifier& Recorder::simplify(Polynomial unit) {
  cases_.start_pruning();
  return simplifier_.emplace(atoms_, algebra_, std::move(unit));
}

auto Recorder::value(Term term) const -> const Value& {
  if (term.index() >= values_.size()) throw NotRecordable("a term has outlived its run");
  return values_[term.index()];
}

Form Recorder::form(Term term) {
  const auto& function = value(term).function;
  const Form* own = std::get_if<Form>(&function);
  return own != nullptr ? *own : atoms_.form(std::get<Monomial>(function));
}

Monomial Recorder::monomial(Term term) {
  const auto& function = value(term).function;
  const Monomial* own = std::get_if<Monomial>(&function);
  return own != nullptr ? *own : atoms_.of(std::get<Form>(function));
}

Term Recorder::term(std::variant<Form, Monomial> value) {
  if (values_.size() == most_terms) throw NotRecordable("the shape takes too many operations");
  values_.push_back({std::move(value)});
  return Term::at(values_.size() - 1);
}

Term Recorder::coordinate(std::size_t axis) {
  return term(Form::plain({1, place(axis, mpq_class(1), mpq_class(0))}));
}

void Recorder::assume_not_negative(Term a) {
  const Product whole = form(a).whole;
  if (whole.node != no_node) graph_.assume_sign(whole.node, sgn(whole.coefficient));
}

void Recorder::assume_ordered(Term smaller, Term larger) {
  assume_not_negative(larger - smaller);
}

Term Recorder::with_lead(Term whole, const mpq_class& lead, Term rest) {
  return term(Form{form(whole).whole, lead, form(rest).whole});
}

Term Recorder::apply(Operation operation, Term a, Term b) {
  if (!simplifier_ || keeps_as_written_) return term(algebra_.operate(operation, form(a), form(b)));
  InterruptionScope::poll();
  Requirements requirements = value(a).requirements;
  requirements.insert(value(b).requirements.begin(), value(b).requirements.end());
  const Monomial first = monomial(a);
  const Monomial second = monomial(b);
  std::optional<Monomial> result = with_infinity(operation, first, second, requirements);
  // An infinity can turn a change of sign into a jump, as a vanishing divisor can.
  may_divide_by_zero_ = may_divide_by_zero_ || result;
  if (!result) result = simplified(operation, first, second, requirements);
  std::optional<Monomial> core = core_of(operation, a, b, *result);
  const Term made = term(*result);
  values_.back() = {*result, std::move(requirements), std::move(core)};
  return made;
}

/// Of the functions in a chain of monotonic steps, the core is the first that shows the highest
/// powers of x and w, since its gradient cancels least.
std::optional<Monomial> Recorder::core_of(Operation operation, Term a, Term b,
                                          const Monomial& result) {
  const bool is_first = !atoms_.is_constant(monomial(a));
  const bool is_function = operation == Operation::log || operation == Operation::exp;
  if (atoms_.is_constant(result) || (!is_function && is_first != atoms_.is_constant(monomial(b))))
    return std::nullopt;
  const Monomial operand = monomial(is_first ? a : b);
  const bool is_power = is_first ? operation == Operation::pow : operation == Operation::divide;
  if (is_power && atoms_.sign_of(operand) == 0) return std::nullopt;
  const Monomial core = value(is_first ? a : b).core.value_or(operand);
  // What gives the sign of a monotonic function is monotonic too.
  Monomial rival = result;
  while (rival.powers.size() == 1 && rival.powers.begin()->second == 1) {
    const std::optional<Monomial>& simpler = atoms_[rival.powers.begin()->first].same_sign_as;
    if (!simpler) break;
    rival = *simpler;
  }
  return simplifier_->is_rational(rival) && order_of(rival) > order_of(core) ? rival : core;
}

mpq_class Recorder::order_of(const Monomial& a) {
  const Pair<mpq_class>& powers = atoms_.form(a).whole.powers;
  return powers[x_axis] + powers[w_axis];
}

std::optional<Form> Recorder::core(Term term) {
  const std::optional<Monomial> core = value(term).core;
  if (!core || !is_proved_real_ || simplifier_->is_rational(monomial(term))) return std::nullopt;
  // Its gradient would cancel where that of the term does not.
  if (order_of(*core) == 0 && order_of(monomial(term)) > 0) return std::nullopt;
  return atoms_.form(*core);
}

/// As in IEEE arithmetic, so that the rapidity of the particle on the axis can be compared, or go
/// into an exponential. An infinity keeps the factors that give its sign.
std::optional<Monomial> Recorder::with_infinity(Operation operation, const Monomial& a,
                                                const Monomial& b, Requirements& requirements) {
  if (operation == Operation::divide && b.is_zero() && !a.is_zero()) return infinite(a);
  if (operation == Operation::log && a.is_zero()) return infinite({-1});
  if (operation == Operation::pow && a.is_zero() && atoms_.sign_of(b) < 0) return infinite({1});
  if (!is_infinite(a) && !is_infinite(b)) return std::nullopt;
  if (std::optional<Monomial> result = on_infinity(operation, a, b)) return result;
  require(Requirement::Kind::not_zero, {}, requirements);
  return Monomial{1};
}

Monomial Recorder::infinite(Monomial sign) const {
  sign.powers[infinity_] = 1;
  return sign;
}

std::optional<Monomial> Recorder::on_infinity(Operation operation, const Monomial& a,
                                              const Monomial& b) {
  const auto sign = [&](const Monomial& value) {
    return cases_.sign(value, Comparison::jump, std::nullopt);
  };
  const auto unless = [](bool is_undefined, const Monomial& value) {
    return is_undefined ? std::nullopt : std::optional(value);
  };
  switch (operation) {
    case Operation::subtract: return on_infinity(Operation::add, a, -b);
    case Operation::add:
      return is_infinite(a) ? unless(is_infinite(b) && sign(a) != sign(b), a) : b;
    case Operation::multiply: return unless((a * b).is_zero(), infinite(a * b));
    case Operation::divide: return is_infinite(b) ? unless(is_infinite(a), {}) : infinite(a * b);
    case Operation::exp: return sign(a) > 0 ? a : Monomial();
    case Operation::log: return unless(sign(a) < 0, a);
    default:
      if (is_infinite(b) || b.is_zero() || sign(a) < 0) return std::nullopt;
      return sign(b) > 0 ? a : Monomial();
  }
}

bool Recorder::require(Requirement::Kind kind, const Monomial& operand,
                       Requirements& requirements) {
  const int sign = atoms_.sign_of(operand);
  const bool is_for_sign = kind == Requirement::Kind::not_negative;
  if (is_for_sign ? sign <= 0 && !operand.is_zero() : sign == 0)
    requirements.insert({kind, operand});
  return is_for_sign ? sign >= 0 : !operand.is_zero();
}

/// Where there is no value, 1 stands in for it until the requirement is checked.
Monomial Recorder::simplified(Operation operation, const Monomial& a, const Monomial& b,
                              Requirements& requirements) {
  Simplifier& simplifier = simplifier_.value();
  const auto require_positive = [&](const Monomial& operand) {
    return require(Requirement::Kind::not_negative, operand, requirements) &&
           require(Requirement::Kind::not_zero, operand, requirements);
  };
  switch (operation) {
    case Operation::add: return simplifier.sum(a, b);
    case Operation::subtract: return simplifier.sum(a, -b);
    case Operation::multiply: return simplifier.product(a, b);
    case Operation::divide: return simplifier.product(a, power(b, -1, requirements));
    case Operation::exp: return simplifier.exp(a);
    case Operation::log: return require_positive(a) ? simplifier.log(a) : Monomial{1};
    default: break;
  }
  if (const Form& exponent = atoms_.form(b); atoms_.is_constant(exponent)) {
    if (const mpq_class* number = graph_.number(algebra_.node_of(exponent.whole)))
      return power(a, b.is_number() ? b.coefficient : mpq_class(*number), requirements);
  }
  return require_positive(a.is_zero() ? b : a) ? simplifier.power(a, b) : Monomial{1};
}

Monomial Recorder::power(const Monomial& base, const mpq_class& exponent,
                         Requirements& requirements) {
  Simplifier& simplifier = simplifier_.value();
  if (exponent < 0 && !require(Requirement::Kind::not_zero, base, requirements)) return {1};
  if (exponent.get_den() == 1) return simplifier.power(base, exponent);
  // The root of a square is a magnitude, with a kink.
  Monomial radicand = base;
  Monomial magnitudes{1};
  for (const auto& [index, own] : base.powers) {
    const Monomial atom = Monomial::of(index);
    if (own.get_den() != 1 || own.get_num() % 2 != 0 || atoms_.sign_of(atom) > 0) continue;
    radicand.powers.erase(index);
    const mpq_class outer = own * exponent;
    const bool is_even = outer.get_den() == 1 && outer.get_num() % 2 == 0;
    const int sign = is_even ? 1 : cases_.sign(atom, Comparison::kink, std::nullopt);
    magnitudes = magnitudes * simplifier.power(Monomial{sign} * atom, outer);
  }
  if (!require(Requirement::Kind::not_negative, radicand, requirements)) return {1};
  return simplifier.product(magnitudes, simplifier.power(radicand, exponent));
}

void Recorder::check(const Requirements& requirements) {
  using Kind = topology::RegionFinding::Kind;
  for (const auto& [kind, operand] : requirements) {
    if (!cases_.is_possible()) return;
    if (kind == Requirement::Kind::not_zero && !operand.is_zero()) {
      may_divide_by_zero_ = may_divide_by_zero_ || !cases_.is_clear_of_zero(operand);
      continue;
    }
    const Product whole = atoms_.form(operand).whole;
    const std::optional<int> sign = cases_.known_sign(operand, Comparison::kink);
    if (sign > 0 || algebra_.sign_of(whole) > 0) continue;
    const topology::RegionFinding failing = cases_.search(
        sign ? std::nullopt : std::optional(cases_.oriented(whole.node, -sgn(whole.coefficient))),
        most_domain_boxes);
    if (failing.kind == Kind::inhabited) throw NotFinite(failing.point);
    if (failing.kind == Kind::open) is_proved_real_ = false;
    if (sign) cases_.rule_out();
  }
}

bool Recorder::has_chain(const Monomial& smaller, const Monomial& larger, std::size_t most_links) {
  return smaller == larger ||
         (most_links > 0 && std::ranges::any_of(cases_.conditions(), [&](const Condition& link) {
            return link.sides && monomial((*link.sides)[0]) == smaller &&
                   has_chain(monomial((*link.sides)[1]), larger, most_links - 1);
          }));
}

std::optional<int> Recorder::known_order(Term a, Term b, Comparison comparison) {
  // Two infinities of one sign count as equal.
  if (monomial(a) == monomial(b) && is_infinite(monomial(a))) return 0;
  const Term gap = b - a;
  check(value(gap).requirements);
  if (const std::optional<int> sign = cases_.known_sign(monomial(gap), comparison)) return sign;
  constexpr std::size_t most_links = 4;
  if (simplifies() && has_chain(monomial(a), monomial(b), most_links)) return 1;
  if (simplifies() && has_chain(monomial(b), monomial(a), most_links)) return -1;
  return std::nullopt;
}

bool Recorder::is_below(Term a, Term b) {
  if (const std::optional<int> order = known_order(a, b, Comparison::jump)) return *order > 0;
  return cases_.sign(monomial(b - a), Comparison::jump, Pair<Term>{a, b}) > 0;
}

Term Recorder::least(std::span<const Term> terms) {
  std::vector<Term> candidates;
  for (const Term term : terms) {
    const auto is_no_larger = [&](Term a, Term b) {
      return known_order(a, b, Comparison::kink).value_or(-1) >= 0;
    };
    if (std::ranges::any_of(candidates, [&](Term other) { return is_no_larger(other, term); }))
      continue;
    std::erase_if(candidates, [&](Term other) { return is_no_larger(term, other); });
    candidates.push_back(term);
  }
  const Term chosen = candidates[cases_.decide(candidates.size())];
  for (const Term other : candidates) {
    std::optional<int> order = known_order(chosen, other, Comparison::kink);
    if (!order)
      order = cases_.sign(monomial(other - chosen), Comparison::kink, Pair<Term>{chosen, other}, 1);
    if (*order < 0) cases_.rule_out();
  }
  return chosen;
}

Term Recorder::as_written(const std::function<Term()>& compute) {
  // An exception ends the whole recording, so the flag needs no guard.
  const bool outer = std::exchange(keeps_as_written_, true);
  const Term result = compute();
  keeps_as_written_ = outer;
  return result;
}

std::vector<Branch> Recorder::branches(const std::function<Term()>& compute,
                                       const std::function<Term()>& weigh) {
  // Of the outcomes of a min, some may turn out to be impossible only after they are chosen.
  constexpr std::size_t most_runs = 16 * limits::max_pieces;
  std::vector<Branch> found;
  for (std::size_t runs = 1; runs == 1 || cases_.choose_next_way(); ++runs) {
    cases_.start_run();
    const Term result = compute();
    const Term weight = weigh ? weigh() : Term();
    for (const Term term : {result, weight}) {
      check(value(term).requirements);
      if (is_infinite(monomial(term))) check({{Requirement::Kind::not_zero, {}}});
    }
    if (cases_.is_possible()) found.push_back({cases_.conditions(), result, weight});
    if (found.size() > limits::max_pieces || runs > most_runs) {
      throw NotRecordable(fmt::format(
          "the comparisons of the shape can come out in more than {} ways", limits::max_pieces));
    }
  }
  cases_.start_run();
  return found;
}

}  // namespace hqshapes::detail::formula
