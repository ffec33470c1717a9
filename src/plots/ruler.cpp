#include "plots/ruler.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "plots/labels.hpp"

namespace hqshapes::detail {
namespace {

/// If nothing is negative and most of the numbers would be lost near zero.
bool calls_for_logarithm(const std::vector<double>& sorted) {
  constexpr double crowding = 12;
  const auto positive = std::ranges::upper_bound(sorted, 0.0);
  return positive != sorted.end() && sorted.front() >= 0 &&
         sorted.back() > crowding * positive[(sorted.end() - positive) / 3];
}

/// The least of 1, 2 and 5 times a power of ten that is at least `size`.
double round_step(double size) {
  const double decade = std::pow(10.0, std::floor(std::log10(size)));
  for (const double factor : {1, 2, 5}) {
    if (factor * decade >= size * (1 - 1e-9)) return factor * decade;
  }
  return 10 * decade;
}

std::string raised_digits(int exponent) {
  constexpr std::array digits{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  std::string text;
  for (const char letter : std::to_string(exponent))
    text += letter == '-' ? "⁻" : digits.at(static_cast<std::size_t>(letter - '0'));
  return text;
}

/// With the digits that tell it from the ticks a `step` away.
std::string tick_label(double value, double step) {
  if (value == 0) return "0";
  const double size = std::abs(value);
  const int decade = static_cast<int>(std::floor(std::log10(size) + 1e-14));
  const int step_decade = static_cast<int>(std::floor(std::log10(step) + 1e-9));
  const std::string sign = value < 0 ? "−" : "";
  if (step_decade >= -4 ? step_decade <= 4 && decade <= 5 : decade >= -3)
    return sign + fmt::format("{:.{}f}", size, std::max(-step_decade, 0));
  return fmt::format("{}{:.{}g}×10{}", sign, size / std::pow(10.0, decade),
                     std::max(decade - step_decade, 0) + 1, raised_digits(decade));
}

}  // namespace

Ruler::Ruler(std::vector<double> values, bool may_be_logarithmic, std::size_t letters) {
  if (values.empty()) values = {0, 1};
  std::ranges::sort(values);
  is_logarithmic_ = may_be_logarithmic && calls_for_logarithm(values);
  if (is_logarithmic_) {
    low_ = std::log10(*std::ranges::upper_bound(values, 0.0));
    high_ = std::log10(values.back());
    const double margin = (high_ - low_) / 40;
    low_ -= margin;
    high_ += margin;
  }
  const bool is_whole = std::ranges::all_of(values, [](double x) { return x == std::round(x); });
  constexpr int most_intervals = 8;
  for (int intervals = most_intervals; intervals > 0; --intervals) {
    ticks_.clear();
    if (is_logarithmic_) {
      divide_in_decades(intervals);
    } else {
      divide_linearly(values.front(), values.back(), intervals, is_whole);
    }
    if (fits(letters)) break;
  }
}

void Ruler::divide_linearly(double least, double most, int intervals, bool is_whole) {
  // Sizes are bounded, so that neither the step nor the ends leave the range of double.
  constexpr double smallest = 1e-300;
  constexpr double largest = 1e306;
  least = std::clamp(least, -largest, largest);
  most = std::clamp(most, -largest, largest);
  const double size = std::max(std::abs(least), std::abs(most));
  if (most - least <= std::max(1e-11 * size, smallest)) {
    const double margin = size > smallest ? size / 10 : 1;
    least -= margin;
    most += margin;
  }
  const double step = std::max(round_step((most - least) / intervals), is_whole ? 1.0 : 0.0);
  const double first = std::floor(least / step + 1e-6);
  const int count = static_cast<int>(std::ceil(most / step - 1e-6) - first);
  low_ = first * step;
  high_ = (first + count) * step;
  for (int i = 0; i <= count; ++i)
    ticks_.push_back({static_cast<double>(i) / count, tick_label((first + i) * step, step)});
}

void Ruler::divide_in_decades(int intervals) {
  const int step = static_cast<int>(std::max(round_step((high_ - low_) / intervals), 1.0));
  const auto add = [&](double exponent, std::string label) {
    if (exponent >= low_ && exponent <= high_)
      ticks_.push_back({(exponent - low_) / (high_ - low_), std::move(label)});
  };
  // A short axis may hold only one power of ten, so it also names the multiples 2 and 5.
  const bool is_short = high_ - low_ < 2 && intervals > 4;
  for (int decade = static_cast<int>(std::floor(low_)); decade <= high_; ++decade) {
    if (decade % step != 0) continue;
    const double power = std::pow(10.0, decade);
    const bool is_plain = low_ > -4 && high_ < 5;
    add(decade, is_plain ? tick_label(power, power) : "10" + raised_digits(decade));
    for (int multiple = 2; step == 1 && multiple < 10; ++multiple) {
      const bool is_named = is_short && power > 1e-300 && (multiple == 2 || multiple == 5);
      add(decade + std::log10(multiple), is_named ? tick_label(multiple * power, power) : "");
    }
  }
}

bool Ruler::fits(std::size_t letters) const {
  constexpr double gap = 2;
  const Tick* last = nullptr;
  for (const Tick& tick : ticks_) {
    if (tick.label.empty() || letters == 0) continue;
    if (last != nullptr &&
        (tick.place - last->place) * static_cast<double>(letters) <
            static_cast<double>(count_letters(tick.label) + count_letters(last->label)) / 2 + gap)
      return false;
    last = &tick;
  }
  return true;
}

double Ruler::place(double value) const {
  return ((is_logarithmic_ ? std::log10(value) : value) - low_) / (high_ - low_);
}

}  // namespace hqshapes::detail
