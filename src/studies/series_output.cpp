#include "studies/series_output.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "numerics/parallel.hpp"
#include "plots/labels.hpp"
#include "scalar/decimal.hpp"
#include "series/exact_form.hpp"
#include "tables/builder.hpp"
#include "tables/cells.hpp"
#include "tables/prescription.hpp"

namespace hqshapes::detail {
namespace {

using series::ExactForm;

std::string point_text(const SeriesSubject& subject) {
  const Abscissa& at = *subject.request().at;
  std::string number = at.number().str();
  if (subject.request().is_at_critical_level) {
    const Accuracy& accuracy = subject.recipe().accuracy;
    const long bits = accuracy.bits() + 16;
    const PrecisionScope scope(bits);
    const Ball e = subject.base().constants().minimum(bits) + subject.centre(bits);
    return "the critical level " + scientific(e, accuracy.digits());
  }
  switch (at.kind()) {
    case Abscissa::Kind::value: return number;
    case Abscissa::Kind::offset: return "e_min + " + number;
    case Abscissa::Kind::chi_degrees: return "sin^2(" + number + " degrees/2)";
    case Abscissa::Kind::fraction: break;
  }
  return at.number() == 1 ? "e_max" : fmt::format("e_min + {} (e_max - e_min)", number);
}

std::string variable_of(const SeriesSubject& subject) {
  constexpr std::array names{"e - e_min", "e - E", "E - e", "m", "v", "m - M"};
  return names.at(static_cast<std::size_t>(subject.request().limit));
}

bool has_several_shapes(const std::vector<SeriesResult>& results) {
  return results.front().subject != results.back().subject;
}

bool has_several_currents(const std::vector<SeriesResult>& results) {
  return results.front().found.current != results.back().found.current;
}

std::string current_of(const SeriesResult& result) {
  return std::string(current_label(result.found.current, result.subject->recipe()));
}

/// What tells a series from the others, after a blank; empty if it is the only one.
std::string suffix_of(const SeriesResult& result, const std::vector<SeriesResult>& results) {
  std::string shape = has_several_shapes(results) ? " " + result.subject->shape().str() : "";
  if (!has_several_currents(results)) return shape;
  return shape + (shape.empty() ? " " : ", ") + current_of(result);
}

Facts facts_of_request(const std::vector<SeriesResult>& results) {
  const SeriesSubject& subject = *results.front().subject;
  const SeriesRequest& request = subject.request();
  Facts facts;
  if (!has_several_shapes(results)) facts.emplace_back("shape", subject.shape().str());
  facts.emplace_back("quantity", request.quantity);
  if (request.order) facts.emplace_back("order", std::to_string(*request.order));
  if (!has_several_currents(results)) facts.emplace_back("current", current_of(results.front()));
  if (request.mass) facts.emplace_back(subject.varies_mass() ? "M" : "mass", request.mass->str());
  if (request.at) facts.emplace_back(subject.varies_mass() ? "e" : "E", point_text(subject));
  facts.emplace_back("x", variable_of(subject));
  facts.emplace_back("series", fmt::format("the sum of coefficient * x^power * log(x)^logs, with "
                                           "every term up to the power {}",
                                           request.up_to.rational().get_str()));
  facts.emplace_back("accuracy", accuracy_text(subject.recipe()));
  if (!subject.base().sampling_note().empty())
    facts.emplace_back("fallback of the method", subject.base().sampling_note());
  std::ranges::move(conventions_of(subject.recipe()), std::back_inserter(facts));
  return facts;
}

void add_facts_of_fits(Facts& facts, const std::vector<SeriesResult>& results) {
  const SeriesRequest& request = results.front().subject->request();
  Ball negligible;
  long confirming_digits = results.front().found.confirming_digits;
  for (const SeriesResult& result : results) {
    negligible = max(negligible, result.found.negligible);
    confirming_digits = std::min(confirming_digits, result.found.confirming_digits);
    if (request.limit != SeriesLimit::mass) continue;
    facts.emplace_back("side" + suffix_of(result, results),
                       result.found.holds_on_both_sides ? "the series holds on both sides of M"
                                                        : "the series holds only above M");
  }
  if (results.size() == 1) {
    const FoundSeries& found = results.front().found;
    facts.emplace_back(
        "fit", fmt::format("{} values of {} digits, from x = 1e-{} down",
                           found.samples.values.size(), found.value_digits, found.samples.decades));
  }
  facts.emplace_back("zero", negligible.is_zero()
                                 ? "the terms that are listed give the values exactly"
                                 : "a term counts as zero if its coefficient is below " +
                                       error_text(Ball().widened(negligible)));
  if (!request.recognise) return;
  facts.emplace_back("exact", fmt::format("these forms are recognised, not derived. Each agrees "
                                          "with at least {} digits that its search did not see",
                                          confirming_digits));
}

/// With its sign. `is_sum` says whether the coefficient is one.
std::string term_text(const series::Term& term, const std::string& coefficient, bool is_sum) {
  const mpq_class& power = term.power.rational();
  std::string factors;
  if (power != 0) factors += power == 1 ? "*x" : "*x^(" + power.get_str() + ")";
  if (term.logs > 0) factors += term.logs == 1 ? "*log(x)" : fmt::format("*log(x)^{}", term.logs);
  std::string text = is_sum && !factors.empty() ? "(" + coefficient + ")" : coefficient;
  if ((text == "1" || text == "-1") && !factors.empty()) {
    text.pop_back();
    factors.erase(0, 1);
  }
  return (text.starts_with('-') ? "" : "+") + text + factors;
}

std::string sum_text(const FoundSeries& found, long digits) {
  std::string sum;
  for (std::size_t i = 0; i < found.terms.size(); ++i) {
    const std::string& form = found.forms[i];
    const bool is_sum = !form.empty() && series::read_exact_form(form).kind == ExactForm::Kind::sum;
    sum += term_text(found.terms[i],
                     form.empty() ? scientific(found.terms[i].coefficient, digits) : form, is_sum);
  }
  return sum.empty() ? "0" : sum.substr(sum.starts_with('+') ? 1 : 0);
}

/// The ends of the sums that are drawn, as counts of terms: those of the last few powers.
std::vector<std::size_t> drawn_sums(const std::vector<series::Term>& terms) {
  constexpr std::size_t most_sums = 5;
  std::vector<std::size_t> ends;
  for (std::size_t i = 1; i <= terms.size(); ++i) {
    if (i == terms.size() || terms[i].power != terms[i - 1].power) ends.push_back(i);
  }
  if (ends.size() > most_sums) ends.erase(ends.begin() + 1, ends.end() - (most_sums - 1));
  return ends;
}

std::string power_label(const Exact& power) {
  const std::string text = power.rational().get_str();
  return text.size() == 1 ? "x^" + text : "x^(" + text + ")";
}

void add_panels(Plot& plot, const SeriesSubject& subject, const FoundSeries& found,
                const std::string& suffix) {
  constexpr int points = 40;
  constexpr int decades = 3;
  const std::string symbol = shape_symbol(subject.shape().str());
  // The leading power would hide the differences between the sums.
  const Exact leading = found.terms.empty() ? 0 : found.terms.front().power;
  const std::string name = axis_label(subject.request().quantity, symbol) +
                           (leading == 0 ? "" : " / " + power_label(leading));
  Panel2d sums{"x = " + variable_of(subject),
               suffix.empty() ? name : name + "," + suffix,
               {{"exact", {}, Stroke::points, Curve::black}},
               true};
  Panel2d misses{sums.x_label, "|exact − sum|", {}};
  const std::vector<std::size_t> ends = drawn_sums(found.terms);
  for (const std::size_t end : ends) {
    const Curve curve{"up to " + power_label(found.terms[end - 1].power),
                      {},
                      Stroke::solid,
                      static_cast<int>(misses.curves.size())};
    sums.curves.push_back(curve);
    misses.curves.push_back(curve);
  }
  // The last miss is smaller than the value by about one more power than the terms span.
  mpq_class span = 0;
  if (!ends.empty()) span = subject.request().up_to.rational() - found.terms[0].power.rational();
  const long digits = std::lround((span.get_d() + 2) * (decades + 0.5)) + 4;
  const long bits = bits_for_digits(digits) + 64;
  const auto compute = [&](std::size_t i) {
    const PrecisionScope scope(bits);
    const Ball exponent = -Ball(decades * i + 1) / points;
    const Exact x = rounded_decimal(subject.reach() * pow(Ball(10), exponent), 4);
    return std::pair(x, subject.value(x, digits)[found.current]);
  };
  const auto add = [&](std::size_t /*index*/, const std::pair<Exact, Ball>& point) {
    const PrecisionScope scope(bits);
    const auto& [x, value] = point;
    const Ball unit = pow(Ball(x), Ball(leading));
    const double position = x.rational().get_d();
    sums.curves[0].points.push_back({position, from_ball<double>(value / unit)});
    for (std::size_t k = 0; k < ends.size(); ++k) {
      const Ball sum = sum_at(std::span(found.terms).first(ends[k]), Ball(x));
      sums.curves[k + 1].points.push_back({position, from_ball<double>(sum / unit)});
      const Ball miss = abs(value - sum);
      misses.curves[k].points.push_back(
          {position, miss.accurate_bits() > 2 ? from_ball<double>(miss) : std::nan("")});
    }
  };
  map_in_order(points, subject.request().threads, compute, add);
  plot.panels.push_back(std::move(sums));
  if (!ends.empty()) plot.panels.push_back(std::move(misses));
}

}  // namespace

Table series_table(const std::vector<SeriesResult>& results) {
  Layout layout{facts_of_request(results), {}};
  add_facts_of_fits(layout.facts, results);
  if (has_several_shapes(results))
    layout.columns = {{"shape", Role::key}, {"scheme", Role::key}, {"a", Role::key}};
  if (has_several_currents(results)) layout.columns.push_back({"current", Role::key});
  layout.columns.insert(
      layout.columns.end(),
      {{"power", Role::abscissa}, {"logs", Role::count}, {"coefficient"}, {"exact", Role::form}});
  std::vector<Row> rows;
  for (const SeriesResult& result : results) {
    const auto& [subject, found] = result;
    layout.sums.emplace_back("sum" + suffix_of(result, results),
                             sum_text(found, subject->recipe().accuracy.digits()));
    Row keys;
    if (has_several_shapes(results)) keys.cells = shape_keys(subject->shape());
    if (has_several_currents(results)) keys.cells.push_back(current_of(result));
    for (std::size_t i = 0; i < found.terms.size(); ++i) {
      const auto& [power, logs, coefficient] = found.terms[i];
      std::vector<std::string>& cells = rows.emplace_back(keys).cells;
      cells.insert(cells.end(), {power.rational().get_str(), std::to_string(logs),
                                 value_text(coefficient, subject->recipe()), found.forms[i]});
    }
  }
  return table_of_rows(std::move(layout), std::move(rows));
}

Plot series_plot(const std::vector<SeriesResult>& results) {
  const SeriesSubject& first = *results.front().subject;
  const SeriesRequest& request = first.request();
  std::vector<std::string> title;
  if (!has_several_shapes(results)) title.push_back(first.shape().str());
  if (!has_several_currents(results)) title.push_back(current_of(results.front()));
  if (request.order) title.push_back(fmt::format("n = {}", *request.order));
  for (const auto& [name, value] : prescription_of(first.recipe()))
    title.push_back(fmt::format("{} {}", name, value));
  if (request.mass) title.push_back(with_reduced_mass(request.mass->str()));
  if (request.at)
    title.push_back(fmt::format("{} = {}", first.varies_mass() ? "e" : "E", point_text(first)));
  Plot plot{fmt::to_string(fmt::join(title, "; ")), {}};
  for (const SeriesResult& result : results)
    add_panels(plot, *result.subject, result.found, suffix_of(result, results));
  return plot;
}

}  // namespace hqshapes::detail
