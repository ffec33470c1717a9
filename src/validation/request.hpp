#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "evaluate/quantity.hpp"
#include "hqshapes/cross_section.hpp"
#include "hqshapes/current.hpp"
#include "hqshapes/mass.hpp"
#include "hqshapes/settings.hpp"
#include "hqshapes/shape.hpp"
#include "tables/prescription.hpp"

namespace hqshapes::detail::validation {

/// What a file's abscissa is. The last three are for the correlation, where e = (1 − cos χ)/2.
enum class Scale {
  e,
  offset,
  one_minus,
  log,
  minus_log,
  log10,
  log_offset,
  log10_offset,
  cos_chi,
  chi,
  chi_degrees
};

struct ScaleInfo {
  std::string_view option;  ///< the value of --abscissa
  std::string_view name;    ///< for people
};

/// In the order of the enumerators.
inline constexpr auto scale_catalogue = std::to_array<ScaleInfo>({
    {"e", "e"},
    {"offset", "e - e_min"},
    {"one-minus", "1 - e"},
    {"log", "ln e"},
    {"minus-log", "-ln e"},
    {"log10", "log10 e"},
    {"log-offset", "ln(e - e_min)"},
    {"log10-offset", "log10(e - e_min)"},
    {"cos-chi", "cos chi"},
    {"chi", "chi"},
    {"chi-degrees", "chi in degrees"},
});

inline const ScaleInfo& info_of(Scale scale) {
  return scale_catalogue.at(static_cast<std::size_t>(scale));
}

inline bool is_angle(Scale scale) {
  return scale >= Scale::cos_chi;
}

/// A table that is not against e: dσ/d cos θ against cos θ, or the forward-backward asymmetry
/// against the mass in GeV.
enum class Orientation { none, cos_theta, asymmetry };

/// Whether a value is taken at a point, or over a bin.
enum class Binning { none, average, integral };

/// Whether the abscissae were rounded when they were printed.
enum class Rounding { automatic, yes, no };

/// What one column claims to hold.
struct Target {
  Quantity quantity = Quantity::differential;
  Current current = Current::vector;
  Binning binning = Binning::none;

  friend bool operator==(const Target&, const Target&) = default;
};

/// What a table holds in place of first-order coefficients.
struct CrossSectionKind {
  Unit unit = Unit::total;
  /// With it, the Born term plus the first order. Without, the first order of the ratio to the
  /// total.
  std::optional<Exact> alpha_s = {};
  std::optional<Process> process = {};  ///< weights the currents; else each column has its own
  Orientation orientation = Orientation::none;
  std::optional<Exact> cut = {};  ///< an orientation counts only the events with e up to this
};

/// What all columns of a file have in common.
struct Convention {
  Scale scale = Scale::e;
  /// The values are multiplied by e; against a logarithm or an angle x, by |de/dx|.
  bool is_weighted = false;
  Normalisation normalisation = Normalisation::cf_alpha_s_over_pi;
  bool is_over_2pi = false;  ///< with 2π for the π in `normalisation`
  Exact factor = 1;          ///< the values are the true ones times this
  std::optional<CrossSectionKind> cross_section = {};
  Prescription prescription = {};

  /// For the true values.
  [[nodiscard]] Recipe recipe(const Accuracy& accuracy = Accuracy::of_double()) const {
    return prescribed({accuracy, Method::automatic, normalisation}, prescription);
  }
  [[nodiscard]] Angular angular() const { return recipe().angular; }
  [[nodiscard]] Orientation orientation() const {
    return cross_section ? cross_section->orientation : Orientation::none;
  }
};

/// What it takes to pass.
struct Criteria {
  std::optional<long> digits;      ///< if empty, all that the file prints
  std::optional<double> max_chi2;  ///< for each degree of freedom
  Rounding rounding = Rounding::automatic;
};

/// Of the file's abscissa. An end may be open.
struct Range {
  std::optional<Exact> from;
  std::optional<Exact> to;
};

/// By the names of the options.
using OptionValues = std::map<std::string, std::string, std::less<>>;

/// What the user says of a file. Where it is silent, the file's own head and names are used.
struct Request {
  std::optional<Shape> shape;
  std::optional<Mass> mass;
  Prescription prescription;
  std::vector<std::string> quantities;  ///< one for all columns of values, or one for each
  std::vector<Current> currents;        ///< likewise
  std::vector<std::string> columns;     ///< the abscissa, then the values
  std::vector<std::string> errors;
  std::vector<std::string> edges;
  std::optional<std::string> mass_column;
  std::optional<Exact> bin_width;
  std::optional<Binning> binning;
  std::optional<Normalisation> normalisation;
  bool is_over_2pi = false;
  Exact factor = 1;
  std::optional<Unit> unit;
  OptionValues process;
  Orientation orientation = Orientation::none;
  std::optional<Exact> cut;
  Scale scale = Scale::e;
  bool is_weighted = false;
  std::optional<Range> range;
  Criteria criteria;
};

}  // namespace hqshapes::detail::validation
