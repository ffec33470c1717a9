#include "studies/limit_scan.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "numerics/parallel.hpp"
#include "scalar/decimal.hpp"
#include "tables/cells.hpp"

namespace hqshapes::detail {
namespace {

constexpr long difference_digits = 3;

struct Step {
  PerCurrent<Ball> value;
  PerCurrent<Ball> asymptote;
  long bits = 0;
  std::vector<PerCurrent<long>> digits_kept;
};

/// By the type itself: no wider one may help.
PerCurrent<long> digits_kept(const ScannedQuantity& series, const Exact& x, const Accuracy& fixed,
                             const PerCurrent<Ball>& truth) {
  PerCurrent<long> kept;
  try {
    const PerCurrent<Ball> value = series.value(x, fixed.with(Fallback::unwanted));
    for (const Current current : both_currents) {
      const Ball rounded = fixed.deliver(value[current]).centre();
      kept[current] = std::min(reliable_digits(truth[current].widened(rounded - truth[current])),
                               fixed.digits() - 1);
    }
  } catch (const AccuracyError&) {
    return {};  // a type that refuses keeps no digit
  }
  return kept;
}

Step take_step(const Limit& limit, const ScannedQuantity& series, const Exact& x,
               const ScanSettings& settings) {
  // Enough digits to show the difference, and to judge quad.
  const long decades = -Ball(x).exponent() * 3 / 10 + 1;
  const long wanted =
      std::max(limit.closing_power * decades + 8, settings.tries_fixed_types ? 40L : 0L);
  const Accuracy accuracy = settings.recipe.accuracy.with_more_digits(
      std::max(wanted - settings.recipe.accuracy.digits(), 2L));
  const PrecisionScope scope(accuracy.bits() + 64);
  Step step{series.value(x, accuracy), series.asymptote(x, accuracy), PrecisionScope::bits(), {}};
  if (settings.tries_fixed_types) {
    for (const Accuracy& fixed : {Accuracy::of_double(), Accuracy::of_quad()}) {
      step.digits_kept.push_back(digits_kept(series, x, fixed, step.value));
    }
  }
  return step;
}

/// No more digits than hold; nan if none does.
std::string safe_text(const Ball& value, long digits) {
  const long shown = std::min(digits, reliable_digits(value));
  return shown > 0 ? scientific(value, shown) : "nan";
}

/// Aitken's Δ² on the last three values. The error is twice the way from the last value to the
/// result, which holds as long as the differences fall about geometrically.
std::string extrapolated(const std::array<Ball, 3>& last, long digits) {
  const Ball change = last[2] - last[1];
  const Ball ratio = change / (last[1] - last[0]);
  Ball limit = last[2].widened(change);
  if (!change.contains_zero()) {
    if (!(1 - 2 * abs(ratio)).is_positive()) return "none: the scan has not come close enough";
    const Ball rest = change * ratio / (1 - ratio);
    limit = (last[2] + rest).widened(2 * rest);
  }
  const std::string ball = ball_text(limit, std::clamp(reliable_digits(limit) + 2, 2L, digits));
  return ball.substr(1, ball.size() - 2);
}

Layout layout_for(const Limit& limit, const ScanSettings& settings) {
  Layout layout{{},
                {{"quantity", Role::key},
                 {"current", Role::key},
                 {limit.distance, Role::abscissa},
                 {"value", Role::value, 0, "value"},
                 {"asymptote", Role::value, 0, "value"},
                 {"difference", Role::value, 0, "|difference|"}}};
  if (settings.tries_fixed_types) {
    for (const char* name : {"digits_double", "digits_quad"})
      layout.columns.push_back({name, Role::value, 0, "digits"});
  }
  return layout;
}

}  // namespace

Table scan_limit(const Limit& limit, const ScanSettings& settings) {
  const std::size_t count = settings.distances.size();
  std::vector<Step> steps;
  map_in_order(
      limit.series.size() * count, settings.threads,
      [&](std::size_t i) {
        return take_step(limit, limit.series[i / count], settings.distances[i % count], settings);
      },
      [&](std::size_t /*index*/, const Step& step) { steps.push_back(step); });

  Layout layout = layout_for(limit, settings);
  std::vector<Row> rows;
  const long digits = settings.recipe.accuracy.digits();
  for (std::size_t first = 0; first < steps.size(); first += count) {
    const ScannedQuantity& series = limit.series[first / count];
    for (const Current current : settings.currents) {
      const std::string_view label = current_label(current, settings.recipe);
      std::array<Ball, 3> last;
      const PrecisionScope scope(steps[first + count - 1].bits);
      for (std::size_t i = 0; i < count; ++i) {
        const Ball& value = steps[first + i].value[current];
        const Ball& asymptote = steps[first + i].asymptote[current];
        Row& row = rows.emplace_back();
        row.cells = {series.name,
                     std::string(label),
                     settings.distances[i].str(),
                     safe_text(value, digits),
                     safe_text(asymptote, digits),
                     safe_text(value - asymptote, difference_digits)};
        for (const auto& kept : steps[first + i].digits_kept)
          row.cells.push_back(std::to_string(kept[current]));
        last = {last[1], last[2], series.finite_part(value, settings.distances[i], current)};
      }
      layout.facts.emplace_back(fmt::format("limit of {}, {}", series.finite_name, label),
                                extrapolated(last, digits));
    }
  }
  return table_of_rows(std::move(layout), std::move(rows));
}

}  // namespace hqshapes::detail
