#include "hqshapes/detail/term.hpp"

#include "formula/recorder.hpp"
#include "scalar/decimal.hpp"

namespace hqshapes::detail {

using formula::Recorder;

Term::Term(const Exact& value)
    : Term(Recorder::current().term(Recorder::current().algebra().number(value.rational()))) {}

Term Term::at(std::size_t index) {
  Term term;
  term.index_ = index;
  return term;
}

Term Term::of_number(long double value) {
  if (!std::isfinite(value))
    throw formula::NotRecordable("the shape holds a number that is not finite");
  const PrecisionScope scope(std::numeric_limits<long double>::digits);
  return Term(exact_midpoint(Ball(BigFloat(value))));
}

Term Term::apply(Operation operation, Term a, Term b) {
  Recorder& recorder = Recorder::current();
  switch (operation) {
    case Operation::add: return recorder.apply(formula::Operation::add, a, b);
    case Operation::subtract: return recorder.apply(formula::Operation::subtract, a, b);
    case Operation::multiply: return recorder.apply(formula::Operation::multiply, a, b);
    case Operation::divide: return recorder.apply(formula::Operation::divide, a, b);
    case Operation::power: return recorder.apply(formula::Operation::pow, a, b);
    case Operation::logarithm: return recorder.apply(formula::Operation::log, a, b);
    case Operation::exponential: return recorder.apply(formula::Operation::exp, a, b);
    case Operation::least: return recorder.least(std::array{a, b});
    case Operation::angular: break;
  }
  throw formula::NotRecordable("the shape uses sin, cos or atan2");
}

bool Term::is_below(Term a, Term b) {
  return Recorder::current().is_below(a, b);
}

bool Term::is_zero_function(Term a) {
  return Recorder::current().monomial(a).is_zero();
}

}  // namespace hqshapes::detail
