#pragma once

#include "formula/formula.hpp"
#include "formula/recorder.hpp"
#include "physics/chart.hpp"

namespace hqshapes::detail {

/// Makes the current Recorder simplify, and tells it the kinematics of a patch: each quantity as a
/// rational function of the three momenta, and in a form that does not cancel. `plain` are the
/// variables of the event, and the result is the same variables as products of those quantities.
FormulaVariables<Term> declare_invariants(const Event<Term>& event,
                                          const FormulaVariables<Term>& plain, const Mass& mass);

}  // namespace hqshapes::detail
