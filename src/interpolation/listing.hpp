#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace hqshapes::detail::interpolation {

/// An interpolant as flat arrays, which count from 0 in every language.
///
///   starts         the least e of each piece, or the least mass of each band
///   cells          for each, 6 numbers: unit, scale and shift along the flank, and the power; then
///                  the two parts of the level. Over masses 8: in place of the level come unit,
///                  scale and shift across, and the origin of the masses
///   layouts        for each cell, 5: the variables along and across, the first coefficient, the
///                  columns and the rows. Variable 3 marks a value that is not finite: infinite
///                  with the sign of the coefficient, or NaN if that is 0
///   coefficients   of the cells, and then the pairs of the levels
///
/// Over masses there are also
///
///   bands          for each, 2: centre and unit
///   strips         for each band, 4: its levels, their terms, the first coefficient, the first
///   link links, cuts    as in Mosaic forks          for each cut, 3: whether it is in the mass,
///   and its two links rules          the highest mass, closeness and tie; whether ties belong
///   above; whether e_min is
///                  special, whether its value is finite, and that value as for variable 3
struct Listing {
  template <class T>
  struct Array {
    std::string_view name;
    std::vector<T> values;
  };

  bool takes_mass;
  std::vector<Array<double>> reals;
  std::vector<Array<int>> integers;
};

/// The file without its preamble.
std::string c_source(const Listing& listing, std::string_view name);
std::string fortran_source(const Listing& listing, std::string_view name);

/// Whether the language, its library or that source needs the word for itself.
bool is_reserved_in_c(std::string_view name);
bool is_reserved_in_fortran(std::string_view name);

/// Fortran tells no capitals from small letters.
inline std::string lower_case(std::string_view word) {
  std::string lower(word);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

/// With the name in place of each "@".
inline std::string with_name(std::string_view text, std::string_view name) {
  std::string result;
  for (const char letter : text) result += letter == '@' ? name : std::string_view(&letter, 1);
  return result;
}

}  // namespace hqshapes::detail::interpolation
