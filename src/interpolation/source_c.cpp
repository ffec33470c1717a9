#include <fmt/format.h>

#include "interpolation/listing.hpp"

// The steps of evaluate.cpp, in C99.
namespace hqshapes::detail::interpolation {
namespace {

constexpr std::string_view c_head = R"(#include <math.h>

#ifdef __FAST_MATH__
#error "compile this file without -ffast-math: its sums must be rounded as written"
#endif
)";

constexpr std::string_view c_shared = R"(
/* The last start that is not above x. */
static inline int @_place(double x) {
  int first = 0;
  for (int count = sizeof @_starts / sizeof(double); count > 1; count -= count / 2)
    first += @_starts[first + count / 2] <= x ? count / 2 : 0;
  return first;
}

static inline double @_mapped(int variable, const double* mapping, double z) {
  if (variable == 1) z = sqrt(z);
  if (variable == 2) z = log(z);
  return z * mapping[1] + mapping[2];
}

/* Horner's rule in four chains. */
static inline double @_in_x(const double* row, int columns, double x) {
  const double square = x * x, fourth = square * square;
  int i = columns - 4;
  double a = row[i], b = row[i + 1], c = row[i + 2], d = row[i + 3];
  for (i -= 4; i >= 0; i -= 4) {
    a = a * fourth + row[i];
    b = b * fourth + row[i + 1];
    c = c * fourth + row[i + 2];
    d = d * fourth + row[i + 3];
  }
  return (a + b * x) + (c + d * x) * square;
}

static inline double @_times_power(double value, double distance, double power) {
  if (power == 0) return value;
  if (power == -1) return value / distance;
  if (power == 1) return value * distance;
  return value * pow(distance, power);
}

static inline double @_not_finite(double sign) {
  return sign == 0 ? (double)NAN : sign * (double)INFINITY;
}
)";

constexpr std::string_view c_at_one_mass = R"(
double @(double e) {
  if (!isfinite(e)) return NAN;
  const int piece = @_place(e);
  const double* cell = @_cells + 6 * piece;
  const int* layout = @_layouts + 5 * piece;
  const double* row = @_coefficients + layout[2];
  if (layout[0] == 3) return @_not_finite(row[0]);
  const double distance = fabs((e - cell[4]) - cell[5]);
  const double x = @_mapped(layout[0], cell, distance * cell[0]);
  return @_times_power(@_in_x(row, layout[3], x), distance, cell[3]);
}
)";

constexpr std::string_view c_over_masses = R"(
/* e less a critical point. Near it, Horner's rule is repeated with the errors of its roundings. */
static inline double @_distance(const double* level, int terms, double t, double e) {
  double sum = 0, rest = 0;
  for (int k = terms - 1; k >= 0; --k) sum = sum * t + level[2 * k];
  if (fabs(e - sum) >= @_rules[1] * fabs(sum)) return e - sum;
  sum = 0;
  for (int k = terms - 1; k >= 0; --k) {
    const volatile double rounded = sum * t; /* so that no compiler fuses it with the sum */
    const double product = rounded, lost = fma(sum, t, -product);
    sum = product + level[2 * k];
    const double part = sum - product;
    rest = rest * t + (lost + ((product - (sum - part)) + (level[2 * k] - part)) + level[2 * k + 1]);
  }
  const double distance = (e - sum) - rest;
  return fabs(distance) <= @_rules[2] * fabs(sum) ? 0 : distance;
}

double @(double e, double m) {
  if (!isfinite(e) || !isfinite(m) || m < @_starts[0] || m > @_rules[0]) return NAN;
  const int band = @_place(m);
  const double t = (m - @_bands[2 * band]) * @_bands[2 * band + 1];
  const int* strip = @_strips + 4 * band;
  const int terms = strip[1];
  const double* levels = @_coefficients + strip[2];

  /* The distances from e_min, from the last critical point below e, and from the next. */
  double first = 0, below = 0, above = 0;
  int passed = 0;
  for (; passed < strip[0]; ++passed) {
    above = @_distance(levels + 2 * terms * passed, terms, t, e);
    if (passed == 0 && above == 0 && @_rules[4] != 0)
      return @_rules[5] != 0 ? @_rules[6] : @_not_finite(@_rules[6]);
    if (above < 0 || (above == 0 && @_rules[3] == 0)) break;
    if (passed == 0) first = above;
    below = above;
  }

  double distance = 1, width = 1;
  int link = 0;
  if (passed == strip[0]) {
    const double* last = levels + 2 * terms * (passed - 1);
    distance = first;
    width = @_distance(levels, terms, t, last[0]) - @_distance(last, terms, t, last[0]);
    link = 2 * passed - 1;
  } else if (passed > 0) {
    distance = below < -above ? below : -above;
    width = below - above;
    link = below < -above ? 2 * passed - 1 : 2 * passed;
  }
  const double u = distance / width;
  for (link = @_links[strip[3] + link]; link >= 0;)
    link = @_forks[3 * link + ((@_forks[3 * link] ? m : u) >= @_cuts[link] ? 2 : 1)];

  const double* cell = @_cells + 8 * (-1 - link);
  const int* layout = @_layouts + 5 * (-1 - link);
  double x = @_mapped(layout[0], cell, distance * (cell[0] / width));
  x = x < -1 ? -1 : x > 1 ? 1 : x;
  const double y = @_mapped(layout[1], cell + 4, (m - cell[7]) * cell[4]);
  double sum = 0;
  for (int j = layout[4] - 1; j >= 0; --j)
    sum = sum * y + @_in_x(@_coefficients + layout[2] + j * layout[3], layout[3], x);
  return @_times_power(sum, distance, cell[3]);
}
)";

template <class T>
std::string c_array(const Listing::Array<T>& array) {
  constexpr bool is_real = std::same_as<T, double>;
  constexpr std::size_t in_a_line = is_real ? 4 : 15;
  std::string text =
      fmt::format("\nstatic const {} @_{}[] = {{", is_real ? "double" : "int", array.name);
  for (std::size_t i = 0; i < array.values.size(); ++i) {
    text += i % in_a_line == 0 ? "\n  " : " ";
    text += fmt::format("{},", array.values[i]);
  }
  return text + "\n};\n";
}

}  // namespace

std::string c_source(const Listing& listing, std::string_view name) {
  std::string text(c_head);
  text += listing.takes_mass ? "\ndouble @(double e, double m);\n" : "\ndouble @(double e);\n";
  for (const auto& array : listing.reals) text += c_array(array);
  for (const auto& array : listing.integers) text += c_array(array);
  text.append(c_shared).append(listing.takes_mass ? c_over_masses : c_at_one_mass);
  return with_name(text, name);
}

}  // namespace hqshapes::detail::interpolation
