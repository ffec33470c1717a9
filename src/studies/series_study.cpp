// How deep, and to how many digits, a quantity is sampled for its series.

#include "studies/series_study.hpp"

#include <algorithm>

#include "physics/recording.hpp"
#include "scalar/rational.hpp"
#include "series/recognition.hpp"
#include "studies/series_constants.hpp"

namespace hqshapes::detail {
namespace {

long whole_decades(long bits) {
  return std::max(bits, 0L) * 3 / 10;
}

/// How the inputs can make a coefficient, or a power, nearly equal to another.
struct InputSizes {
  explicit InputSizes(const SeriesSubject& subject) {
    const ShapeDefinition& shape = subject.base().shape().definition();
    const SeriesRequest& request = subject.request();
    long power_bits =
        std::max(height_in_bits(shape.a.rational()), height_in_bits(shape.beta.rational()));
    long bits = std::max(power_bits, height_in_bits(shape.z_cut.rational()));
    long small_bits = -subject.reach().exponent();
    if (request.at) bits = std::max(bits, height_in_bits(request.at->number().rational()));
    if (request.mass) bits = std::max(bits, height_in_bits(request.mass->given().rational()));
    if (request.mass && !request.mass->is_zero()) {
      const Ball product = Ball(request.mass->squared()) * Ball(request.mass->velocity_squared());
      small_bits = std::max(small_bits, -product.exponent());
    }
    if (const auto& scale = subject.recipe().mass_scale)
      bits = std::max(bits, height_in_bits(scale->rational()));
    if (const Exact& scale = subject.recipe().coupling.yukawa_scale; scale != 1)
      bits = std::max(bits, height_in_bits(scale.rational()));
    bits = std::max(bits, subject.longest_in_kernel());
    if ((shape.is_custom() || shape.is_weighted()) && shape.recording) {
      bits = std::max(bits, shape.recording->facts().longest_number);
      for (const mpz_class& root : shape.recording->facts().edge_roots)
        power_bits = std::max(power_bits, height_in_bits(root));
    }
    // The powers of an angularity are made of 1, a and 2/(2 − a).
    const mpq_class step = 2 / (2 - shape.a.rational());
    has_dense_powers = power_bits > 2 || lcm(shape.a.rational().get_den(), step.get_den()) > 3;
    longest = whole_decades(bits);
    longest_power = whole_decades(power_bits);
    smallest = whole_decades(small_bits);
  }

  bool has_dense_powers;
  long longest;        ///< the most digits in one of them
  long longest_power;  ///< the same among those that set the powers of the series
  long smallest;       ///< the decades below 1 of the least scale among them
};

/// By the cost of a value.
struct Budget {
  long search_digits;  ///< for the form of the last coefficient; the earlier ones get more
  long most_search_digits;
  long least_depth;  ///< in decades
  long most_depth;
};

Budget budget_for(const SeriesSubject& subject) {
  const Quantity quantity = subject.query().quantity;
  const Argument argument = info(quantity).argument;
  const Recipe& recipe = subject.recipe();
  const bool is_closed = argument == Argument::none && subject.shape().definition().is_in_paper() &&
                         recipe.angular == Angular::total && !recipe.is_weighted();
  if (is_closed && quantity != Quantity::e_max) return {120, 400, 10, 40};
  const bool is_integral_of_tail =
      (is_folded(quantity) && quantity != Quantity::folded_born) ||
      (recipe.is_weighted() && (is_cumulative(quantity) || quantity == Quantity::r1));
  if (argument != Argument::order && !is_integral_of_tail) return {20, 200, 6, 16};
  // These are double integrals. For light quarks, both span every decade down to m.
  if (is_integral_of_tail && subject.varies_mass()) return {4, 20, 2, 2};
  return subject.request().limit == SeriesLimit::massless ? Budget{4, 20, 2, 2}
                                                          : Budget{14, 40, 5, 8};
}

series::Task task_for(const SeriesSubject& subject, Current current, const InputSizes& inputs) {
  const SeriesRequest& request = subject.request();
  series::Task task{[&subject, current](const Exact& x, long digits) {
                      return subject.value(x, digits)[current];
                    },
                    request.up_to, subject.recipe().accuracy.digits() + 2};
  for (const Exact& power : request.powers) task.stated[power] = request.logs + 1;
  task.most_logs = std::max(task.most_logs, request.logs);
  task.threads = request.threads;
  task.scale_decades = whole_decades(2 - subject.reach().exponent());
  // The places where the form changes with the mass are not known. An input keeps a distance from
  // them of about one unit in its last digit, unless it is on one.
  if (subject.varies_mass()) task.scale_decades = std::max(task.scale_decades, inputs.longest - 1);
  // What such a unit changes must be seen. Two powers that differ by δ pass for one with k
  // logarithms, up to δᵏ⁺¹.
  constexpr long margin = 12;
  task.digits = std::max(
      {task.digits, inputs.longest + margin, (task.most_logs + 1) * inputs.longest_power + margin});
  return task;
}

/// Fills in the forms. Returns the search digits that a term without a form might take, if the
/// forms before it grow so long that it cannot have been found; else 0.
long recognise_forms(FoundSeries& found, series::Recogniser& recogniser) {
  std::map<int, long> heights;  // of the last form with so many logarithms, or what it may have had
  long wanted = 0;
  for (const series::Term& term : found.terms) {
    const auto form = recogniser(term.coefficient);
    found.forms.push_back(form ? form->form : "");
    if (form) {
      heights[term.logs] = form->height;
    } else if (heights.contains(term.logs)) {
      // From one power to the next, a form grows by up to about a half.
      const long growth = heights[term.logs] / 2 + 3;
      const long expected = heights[term.logs] + growth;
      const mpq_class powers_left = found.terms.back().power.rational() - term.power.rational();
      if (reliable_digits(term.coefficient) - found.confirming_digits < expected)
        wanted = std::max(wanted, expected + growth * std::lround(powers_left.get_d()));
      heights.erase(term.logs);
    }
  }
  return wanted;
}

/// A series in m − M is fitted above M.
bool holds_below(const FoundSeries& found, const series::Task& task) {
  const auto is_analytic = [](const series::Term& term) {
    return term.logs == 0 && term.power.rational().get_den() == 1;
  };
  const auto counts = [&](const series::Term& term) {
    return is_analytic(term) || term.coefficient.contains_zero();
  };
  if (!std::ranges::all_of(found.terms, is_analytic) || !std::ranges::all_of(found.further, counts))
    return false;
  const PrecisionScope scope(2 * bits_for_digits(found.value_digits));
  const Exact x(mpq_class(-found.samples.point(1).rational()));
  Ball predicted;
  for (const auto* terms : {&found.terms, &found.further}) {
    for (const series::Term& term : *terms) {
      const Ball size = sum_at(std::span(&term, 1), -Ball(x));
      const bool is_odd = is_analytic(term) && term.power.rational().get_num() % 2 != 0;
      predicted += is_odd ? -size : size;
    }
  }
  return (task.value(x, found.value_digits) - predicted).contains_zero();
}

}  // namespace

FoundSeries find_series(const SeriesSubject& subject, Current current) {
  const InputSizes inputs(subject);
  const Budget budget = budget_for(subject);
  series::Task task = task_for(subject, current, inputs);
  const bool recognises = subject.request().recognise;
  // A simple form that is off by a unit in the last digit of an input, or by a power of a small
  // scale, must fail. No expansion in m² or v² is known to skip more than one power.
  const long confirming = series::least_confirming_digits + inputs.longest + 3 * inputs.smallest;
  series::Recogniser recogniser(constants_for(subject), confirming);
  for (long search = budget.search_digits;;) {
    if (recognises) task.digits = std::max(task.digits, confirming + search);
    task.depth_decades = std::clamp(task.digits / 6, budget.least_depth, budget.most_depth);
    // The number of terms then grows as the square of the last power that the fit must reach.
    if (inputs.has_dense_powers) {
      task.depth_decades *= 2;
      task.spare_digits = 16 + 2 * inputs.longest_power;
    }
    FoundSeries found{series::expand(task), current, {}, confirming};
    const long wanted = recognises ? recognise_forms(found, recogniser) : 0;
    if (std::min(wanted, budget.most_search_digits) > search) {
      search = std::min(wanted, budget.most_search_digits);
      continue;
    }
    found.forms.resize(found.terms.size());
    found.holds_on_both_sides =
        subject.request().limit == SeriesLimit::mass && holds_below(found, task);
    return found;
  }
}

}  // namespace hqshapes::detail
