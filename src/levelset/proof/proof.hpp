#pragma once

#include "levelset/integrand.hpp"
#include "levelset/level_set.hpp"
#include "levelset/observable.hpp"

// Balls that are proved to hold the true value; docs/certification.md gives the argument. The
// functions choose their own precision, are safe to call from many threads, and after bounded work
// throw an AccuracyError with the reason if they reach no proof.
namespace hqshapes::detail {

/// The integrals on and above every level in the ball. Each has at least `goal_bits` accurate bits
/// or is an exact zero. `level` is positive, with goal_bits + 128 accurate bits; up to 400 more let
/// the proof go closer to a critical level, or bear more cancellation.
LevelSums prove_level_sums(const Observable& observable, const Integrand& integrand,
                           const Ball& level, long goal_bits);

/// The integrals over the whole domain of an observable without guards, at the current precision.
/// The balls are as wide as the terms cancel.
Pair<Ball> prove_total(const Observable& observable, const Integrand& integrand);

/// To `bits` bits, by global maximisation.
Ball prove_highest_level(const Observable& observable, const Integrand& integrand, long bits);

}  // namespace hqshapes::detail
