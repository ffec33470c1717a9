#pragma once

#include <cstddef>

/// Requests past these limits are refused at once with an InputError.
namespace hqshapes::limits {

inline constexpr int max_digits = 5000;
/// A number written as text is 0 or lies between 10^-max_exponent and 10^max_exponent in size.
inline constexpr int max_exponent = 1000;
inline constexpr std::size_t max_number_length = 12000;
inline constexpr int min_angularity = -100;
/// The exponent of soft drop.
inline constexpr int max_beta = 20;
/// In characters.
inline constexpr std::size_t max_formula_length = 4000;
/// A constant that a shape computes is 0, or lies between 10 to the minus and plus this in size.
inline constexpr int max_constant_exponent = 20000;
/// Of brackets, signs and powers.
inline constexpr std::size_t max_formula_nesting = 64;
/// In a formula, with those that min, max and abs make.
inline constexpr std::size_t max_comparisons = 32;
/// The ways in which the comparisons of a shape may come out, in one thrust region.
inline constexpr std::size_t max_pieces = 128;
inline constexpr int max_moment_order = 100;
inline constexpr std::size_t max_grid_points = 100'000'000;
/// Pairs of shape and mass in one table.
inline constexpr std::size_t max_cases = 100'000;
/// YODA and HEPData files are put together in memory.
inline constexpr std::size_t max_held_rows = 1'000'000;
inline constexpr int max_shards = 100'000;
inline constexpr std::size_t max_events = 1'000'000'000'000;
inline constexpr int max_threads = 1024;
/// The relative error of an interpolant: at one mass, over a range of masses, and at most.
inline constexpr double min_tolerance = 1e-13;
inline constexpr double min_tolerance_over_masses = 1e-11;
inline constexpr double max_tolerance = 1e-3;
/// The lower end of a range of masses.
inline constexpr double min_interpolated_mass = 1e-6;
/// Of a table that is interpolated.
inline constexpr int max_interpolated_digits = 200;
/// Of a series: the digits, the size of a power, and the logarithms in a term that the user states.
inline constexpr int max_series_digits = 1000;
inline constexpr int max_series_power = 100;
inline constexpr int max_series_logs = 10;
inline constexpr int max_stated_terms = 200;
/// The user's constants for exact forms, and the characters in each.
inline constexpr std::size_t max_constants = 16;
inline constexpr std::size_t max_constant_length = 200;

}  // namespace hqshapes::limits
