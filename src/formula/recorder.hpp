#pragma once

#include <functional>
#include <optional>
#include <set>
#include <span>
#include <variant>
#include <vector>

#include "formula/cases.hpp"
#include "formula/errors.hpp"
#include "formula/simplifier.hpp"

namespace hqshapes::detail::formula {

/// One way through a computation, and its result.
struct Branch {
  std::vector<Condition> conditions;
  Term value;
  Term weight = {};  ///< a second result, if one was asked for
};

/// While it lives, the Terms of this thread write into its graph. It serves one patch.
///
/// At first every operation is kept as it is written, and trusted to be defined. That suits the
/// chart and the built-in shapes. For a user's shape, `simplify` then turns on the exact
/// identities, and the check that each operation on which the result rests has a value.
class Recorder {
 public:
  explicit Recorder(Graph& graph);
  Recorder(const Recorder&) = delete;
  Recorder& operator=(const Recorder&) = delete;
  ~Recorder();

  /// Throws NotRecordable if there is none.
  static Recorder& current();

  /// `unit` is as for the Identities.
  Simplifier& simplify(Polynomial unit);
  [[nodiscard]] bool simplifies() const { return simplifier_.has_value(); }

  [[nodiscard]] Algebra& algebra() { return algebra_; }
  [[nodiscard]] Atoms& atoms() { return atoms_; }
  [[nodiscard]] Cases& cases() { return cases_; }
  Form form(Term term);
  Monomial monomial(Term term);
  Term term(std::variant<Form, Monomial> value);
  Term coordinate(std::size_t axis);
  Term constant(NodeId node) { return term(algebra_.constant(node)); }

  // What the kinematics knows spares comparisons that could only come out one way.
  void assume_not_negative(Term a);
  void assume_ordered(Term smaller, Term larger);
  /// `whole`, which equals lead + rest.
  Term with_lead(Term whole, const mpq_class& lead, Term rest);

  /// `operation` is add, subtract, multiply, divide, pow, log or exp.
  Term apply(Operation operation, Term a, Term b);
  bool is_below(Term a, Term b);
  Term least(std::span<const Term> terms);

  /// Runs the computation once for each way through its comparisons. Throws NotFinite.
  std::vector<Branch> branches(const std::function<Term()>& compute,
                               const std::function<Term()>& weigh = {});
  /// compute(), with its operations kept as they are written and trusted, even after `simplify`.
  Term as_written(const std::function<Term()>& compute);

  /// If the term is a root, a logarithm or the like of a simpler function, that function. The term
  /// depends on nothing else, and its derivative by that is nowhere zero.
  [[nodiscard]] std::optional<Form> core(Term term);

  /// Whether a divisor may be zero on a curve, where it can turn a kink into a jump.
  [[nodiscard]] bool may_divide_by_zero() const { return may_divide_by_zero_; }
  /// False if a radicand comes so close to zero that its sign is left open.
  [[nodiscard]] bool is_proved_real() const { return is_proved_real_; }

 private:
  /// What must hold for an operation to have a value.
  struct Requirement {
    enum class Kind { not_zero, not_negative };

    Kind kind;
    Monomial operand;

    friend bool operator<(const Requirement& a, const Requirement& b) {
      return std::tie(a.kind, a.operand) < std::tie(b.kind, b.operand);
    }
  };
  using Requirements = std::set<Requirement>;

  // NOLINTNEXTLINE(bugprone-exception-escape): moving a rational allocates, and GMP never throws
  struct Value {
    std::variant<Form, Monomial> function;
    Requirements requirements = {};
    std::optional<Monomial> core = std::nullopt;
  };

  [[nodiscard]] const Value& value(Term term) const;
  Monomial simplified(Operation operation, const Monomial& a, const Monomial& b,
                      Requirements& requirements);
  Monomial power(const Monomial& base, const mpq_class& exponent, Requirements& requirements);
  /// Nothing unless an operand or the result is infinite.
  std::optional<Monomial> with_infinity(Operation operation, const Monomial& a, const Monomial& b,
                                        Requirements& requirements);
  /// For an infinite operand. Nothing if there is no value.
  std::optional<Monomial> on_infinity(Operation operation, const Monomial& a, const Monomial& b);
  [[nodiscard]] Monomial infinite(Monomial sign) const;
  [[nodiscard]] bool is_infinite(const Monomial& a) const { return a.powers.contains(infinity_); }
  std::optional<Monomial> core_of(Operation operation, Term a, Term b, const Monomial& result);
  /// The sum of its powers of x and w.
  mpq_class order_of(const Monomial& a);
  /// Notes the requirement. Returns false if it fails everywhere, and there is nothing to compute.
  bool require(Requirement::Kind kind, const Monomial& operand, Requirements& requirements);
  void check(const Requirements& requirements);

  /// Of b − a on the branch so far. It is 0 if they are the same, and nothing if it is open.
  std::optional<int> known_order(Term a, Term b, Comparison comparison);
  /// Whether the conditions lead from one to the other, as a < b and b < c do from a to c.
  bool has_chain(const Monomial& smaller, const Monomial& larger, std::size_t most_links);

  Graph& graph_;
  Algebra algebra_;
  Atoms atoms_{graph_, algebra_};
  Cases cases_{graph_, atoms_};
  std::optional<Simplifier> simplifier_;
  std::size_t infinity_ = atoms_.add({algebra_.number(1), 1, false}).powers.begin()->first;
  Recorder* outer_;
  std::vector<Value> values_{Value{}};
  bool keeps_as_written_ = false;
  bool may_divide_by_zero_ = false;
  bool is_proved_real_ = true;
};

}  // namespace hqshapes::detail::formula

namespace hqshapes::detail {

/// For formulas, which take any number of arguments.
inline Term least_of(std::span<const Term> terms) {
  return formula::Recorder::current().least(terms);
}

}  // namespace hqshapes::detail
