#include <fmt/format.h>

#include <algorithm>

#include "interpolation/listing.hpp"

// The steps of evaluate.cpp, as an external function in Fortran 2008. It uses no IEEE module, which
// would save and restore the processor's state at each call.
namespace hqshapes::detail::interpolation {
namespace {

constexpr std::string_view fortran_head =
    R"(  use, intrinsic :: iso_c_binding, only: c_double, c_int64_t
  implicit none
  real(c_double), intent(in) :: e
  real(c_double) :: outcome, distance, x
  integer :: cell, layout
)";

constexpr std::string_view fortran_mass_head = R"(  real(c_double), intent(in) :: m
  real(c_double) :: t, first, below, above, width, u, y
  integer :: band, terms, levels, last, passed, link, j
  interface
    pure real(c_double) function fma(a, b, c) bind(c, name="fma")
      import :: c_double
      real(c_double), value :: a, b, c
    end function
  end interface
)";

constexpr std::string_view fortran_at_one_mass = R"(
  outcome = not_finite(0.0_c_double)
  if (.not. is_finite(e)) return
  cell = place(e)
  layout = 5*cell
  cell = 6*cell
  if (layouts(layout) == 3) then
    outcome = not_finite(coefficients(layouts(layout + 2)))
    return
  end if
  distance = abs((e - cells(cell + 4)) - cells(cell + 5))
  x = mapped(layouts(layout), cell, distance*cells(cell))
  outcome = times_power(in_x(layouts(layout + 2), layouts(layout + 3)), cells(cell + 3))

contains
)";

constexpr std::string_view fortran_over_masses = R"(
  outcome = not_finite(0.0_c_double)
  if (.not. (is_finite(e) .and. is_finite(m))) return
  if (m < starts(0) .or. m > rules(0)) return
  band = place(m)
  t = (m - bands(2*band))*bands(2*band + 1)
  terms = strips(4*band + 1)
  levels = strips(4*band + 2)

  ! The distances from e_min, from the last critical point below e, and from the next.
  first = 0
  below = 0
  above = 0
  do passed = 0, strips(4*band) - 1
    above = distance_from(levels + 2*terms*passed, e)
    if (passed == 0 .and. is_zero(above) .and. rules(4) > 0) then
      outcome = merge(rules(6), not_finite(rules(6)), rules(5) > 0)
      return
    end if
    if (above < 0 .or. (is_zero(above) .and. is_zero(rules(3)))) exit
    if (passed == 0) first = above
    below = above
  end do

  distance = 1
  width = 1
  link = 0
  if (passed == strips(4*band)) then
    last = levels + 2*terms*(passed - 1)
    distance = first
    width = distance_from(levels, coefficients(last)) - distance_from(last, coefficients(last))
    link = 2*passed - 1
  else if (passed > 0) then
    distance = min(below, -above)
    width = below - above
    link = merge(2*passed - 1, 2*passed, below < -above)
  end if
  u = distance/width
  link = links(strips(4*band + 3) + link)
  do while (link >= 0)
    link = forks(3*link + merge(2, 1, merge(m, u, forks(3*link) /= 0) >= cuts(link)))
  end do

  cell = 8*(-1 - link)
  layout = 5*(-1 - link)
  x = mapped(layouts(layout), cell, distance*(cells(cell)/width))
  x = max(-1.0_c_double, min(1.0_c_double, x))
  y = mapped(layouts(layout + 1), cell + 4, (m - cells(cell + 7))*cells(cell + 4))
  outcome = 0
  do j = layouts(layout + 4) - 1, 0, -1
    outcome = outcome*y + in_x(layouts(layout + 2) + j*layouts(layout + 3), layouts(layout + 3))
  end do
  outcome = times_power(outcome, cells(cell + 3))

contains

  ! A point less a critical one. Near it, Horner's rule is repeated with the errors of its roundings.
  real(c_double) function distance_from(level, point)
    integer, intent(in) :: level
    real(c_double), intent(in) :: point
    real(c_double) :: total, rest, rounded, lost, part
    integer :: k
    total = 0
    do k = level + 2*(terms - 1), level, -2
      total = total*t + coefficients(k)
    end do
    distance_from = point - total
    if (abs(distance_from) >= rules(1)*abs(total)) return
    total = 0
    rest = 0
    do k = level + 2*(terms - 1), level, -2
      rounded = (total*t)
      lost = fma(total, t, -rounded)
      total = (rounded + coefficients(k))
      part = (total - rounded)
      rest = rest*t + ((lost + ((rounded - (total - part)) + (coefficients(k) - part))) + coefficients(k + 1))
    end do
    distance_from = (point - total) - rest
    if (abs(distance_from) <= rules(2)*abs(total)) distance_from = 0
  end function
)";

constexpr std::string_view fortran_shared = R"(
  ! The last start that is not above the point.
  integer function place(point)
    real(c_double), intent(in) :: point
    integer :: remaining
    place = 0
    remaining = size(starts)
    do while (remaining > 1)
      place = place + merge(remaining/2, 0, starts(place + remaining/2) <= point)
      remaining = remaining - remaining/2
    end do
  end function

  real(c_double) function mapped(variable, mapping, z)
    integer, intent(in) :: variable, mapping
    real(c_double), intent(in) :: z
    mapped = z
    if (variable == 1) mapped = sqrt(z)
    if (variable == 2) mapped = log(z)
    mapped = mapped*cells(mapping + 1) + cells(mapping + 2)
  end function

  ! Horner's rule in four chains.
  real(c_double) function in_x(row, columns)
    integer, intent(in) :: row, columns
    real(c_double) :: square, fourth, s0, s1, s2, s3
    integer :: i
    square = x*x
    fourth = square*square
    i = row + columns - 4
    s0 = coefficients(i)
    s1 = coefficients(i + 1)
    s2 = coefficients(i + 2)
    s3 = coefficients(i + 3)
    do i = row + columns - 8, row, -4
      s0 = s0*fourth + coefficients(i)
      s1 = s1*fourth + coefficients(i + 1)
      s2 = s2*fourth + coefficients(i + 2)
      s3 = s3*fourth + coefficients(i + 3)
    end do
    in_x = (s0 + s1*x) + (s2 + s3*x)*square
  end function

  real(c_double) function times_power(factor, power)
    real(c_double), intent(in) :: factor, power
    if (is_zero(power)) then
      times_power = factor
    else if (is_zero(power + 1)) then
      times_power = factor/distance
    else if (is_zero(power - 1)) then
      times_power = factor*distance
    else
      times_power = factor*distance**power
    end if
  end function

  logical function is_zero(z)
    real(c_double), intent(in) :: z
    is_zero = abs(z) <= 0
  end function

  ! By the bits, since a comparison with NaN may trap.
  logical function is_finite(z)
    real(c_double), intent(in) :: z
    is_finite = ibits(transfer(z, 0_c_int64_t), 52, 11) /= 2047
  end function

  ! Infinite with the sign of z, or NaN if that is 0.
  real(c_double) function not_finite(z)
    real(c_double), intent(in) :: z
    not_finite = sign(transfer(ishft(merge(4095_c_int64_t, 4094_c_int64_t, is_zero(z)), 51), z), z)
  end function

end function
)";

std::string fortran_number(int value) {
  return fmt::format("{}", value);
}

/// Not with the exponent letter d, whose kind options such as -fdefault-real-8 change.
std::string fortran_number(double value) {
  const std::string text = fmt::format("{}", value);
  return text + (text.find_first_of(".e") == std::string::npos ? ".0_c_double" : "_c_double");
}

/// In many statements, since one may have only so many lines.
template <class T>
std::string fortran_data(const Listing::Array<T>& array) {
  constexpr std::size_t in_a_line = std::same_as<T, double> ? 3 : 15;
  constexpr std::size_t in_a_statement = 30 * in_a_line;
  std::string text;
  for (std::size_t first = 0; first < array.values.size(); first += in_a_statement) {
    const std::size_t end = std::min(first + in_a_statement, array.values.size());
    text += fmt::format("  data {}({}:{}) /", array.name, first, end - 1);
    for (std::size_t i = first; i < end; ++i) {
      text += i % in_a_line == 0 ? " &\n    " : " ";
      text += fortran_number(array.values[i]) + (i + 1 < end ? "," : " /\n");
    }
  }
  return text;
}

/// A variable cannot have the name of its function, so it gives way.
std::string avoiding(std::string_view text, const std::string& name) {
  constexpr std::string_view word_letters = "abcdefghijklmnopqrstuvwxyz0123456789_";
  std::string result;
  while (!text.empty()) {
    const std::size_t length = text.front() == '!'
                                   ? text.find('\n')
                                   : std::max<std::size_t>(text.find_first_not_of(word_letters), 1);
    const std::string_view word = text.substr(0, length);
    result.append(word).append(word == name ? "_" : "");
    text.remove_prefix(word.size());
  }
  return result;
}

}  // namespace

std::string fortran_source(const Listing& listing, std::string_view name) {
  std::string text =
      fmt::format("function @({}) result(outcome)\n{}{}", listing.takes_mass ? "e, m" : "e",
                  fortran_head, listing.takes_mass ? fortran_mass_head : "");
  for (const auto& [array, values] : listing.reals)
    text += fmt::format("  real(c_double), save :: {}(0:{})\n", array, values.size() - 1);
  for (const auto& [array, values] : listing.integers)
    text += fmt::format("  integer, save :: {}(0:{})\n", array, values.size() - 1);
  for (const auto& array : listing.reals) text += fortran_data(array);
  for (const auto& array : listing.integers) text += fortran_data(array);
  text.append(listing.takes_mass ? fortran_over_masses : fortran_at_one_mass)
      .append(fortran_shared);
  return with_name(avoiding(text, lower_case(name)), name);
}

}  // namespace hqshapes::detail::interpolation
