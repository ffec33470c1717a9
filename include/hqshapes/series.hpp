#pragma once

#include <optional>
#include <string>
#include <vector>

#include "hqshapes/distribution.hpp"
#include "hqshapes/scalars.hpp"

namespace hqshapes {

/// What the small quantity x of a series is.
enum class SeriesLimit {
  dijet,      ///< e − e_min
  above,      ///< e − E
  below,      ///< E − e
  massless,   ///< m
  threshold,  ///< v
  mass        ///< m − M
};

/// What to expand, and where. See docs/series.md.
struct SeriesRequest {
  SeriesLimit limit = SeriesLimit::dijet;
  std::string quantity = "differential";  ///< as `hqshapes eval` names it
  Exact up_to = 2;                        ///< the highest power of x
  std::optional<Mass> mass = {};          ///< unless x is the mass or the velocity
  /// E; or, in a series in the mass, where to take a quantity that depends on e.
  std::optional<Abscissa> at = {};
  bool is_at_critical_level = false;  ///< E is the critical level that is nearest to `at`
  std::optional<int> order = {};      ///< of a moment
  DeltaRoute route = DeltaRoute::main_result;
  Current current = Current::vector;
  /// Powers that are known to occur. The search adds any others.
  std::vector<Exact> powers = {};
  /// The highest power of log x that goes with each of those.
  int logs = 0;
  bool recognise = true;  ///< exact forms, which takes further digits
  /// Further constants for those forms, such as "log(7)".
  std::vector<std::string> constants = {};
  int threads = 1;
};

/// coefficient · x^power · log(x)^logs.
struct SeriesTerm {
  Exact power;
  int logs = 0;
  Estimate<Mpfr> coefficient;
  /// Such as "77/2-4*pi^2", or empty. It is recognised from the digits, not derived.
  std::string exact;
};

struct Expansion {
  std::vector<SeriesTerm> terms;  ///< those that are not zero, in rising order
  Mpfr negligible;                ///< a coefficient below this counts as zero
  /// False for a series in m − M that does not hold below M, where the quantity is not smooth.
  bool holds_on_both_sides = false;
};

/// The coefficients have the digits of the settings. Throws InputError, or AccuracyError if no
/// series fits.
Expansion series(const Shape& shape, const SeriesRequest& request, const Settings& settings = {});

}  // namespace hqshapes
