#pragma once

#include <optional>

#include "series/samples.hpp"

// Proposals for the terms that a remainder holds. No digit rests on them: the fit gives a term that
// is not there the coefficient zero, and shows a missing one in its errors.
namespace hqshapes::detail::series {

/// Prony's method takes at most this many terms at once, from twice as many values and one more.
inline constexpr long most_terms_at_once = 12;

/// The largest terms of a remainder, if their powers are clearly fractions. Empty if there is none,
/// as when the remainder is too short.
Basis prony_terms(std::span<const Ball> remainder);

/// The power with which the first two values of a remainder fall; NaN if one is zero.
double apparent_power(std::span<const Ball> remainder);

/// A power beyond `above` that lacks a term, if the pattern of the basis goes on, and that is near
/// the apparent one. This needs far fewer values and digits than Prony's method, but is a guess.
std::optional<Exact> guessed_power(std::span<const Ball> remainder, const Basis& basis,
                                   const Exact& above);

}  // namespace hqshapes::detail::series
