#include "tables/contents.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "evaluate/cross_checks.hpp"
#include "interpolation/tabulator.hpp"
#include "scalar/decimal.hpp"
#include "tables/cells.hpp"
#include "tables/physical.hpp"
#include "tables/printed_points.hpp"
#include "tables/stack.hpp"

namespace hqshapes::detail {
namespace {

/// Only a certified table moves its points.
std::string point_text(const Grid& grid, const RowPlace& row, const Calculator& source) {
  if (!source.recipe().certify) return abscissa_text(row.e.value(), source);
  return PrintedPoint(grid, row.index, source).text();
}

Content on_points(const Grid& grid, Quantity quantity) {
  Content content;
  content.abscissae = {is_folded(quantity) ? "x" : "e"};
  content.points = grid.size();
  content.grid = grid;
  content.locate = [grid](const Calculator& source, const RowPlace& row,
                          std::vector<std::string>& cells) {
    cells.push_back(point_text(grid, row, source));
  };
  return content;
}

Content on_bins(const Grid& edges) {
  if (edges.size() < 2 || !edges.is_rising())
    throw InputError("bins need two or more rising edges; in cos-chi and below-max they fall");
  Content content;
  content.facts = {
      {"bins", "integrals over low <= e < high, with the delta and plus terms where e_min lies"}};
  content.abscissae = {"low", "high"};
  content.points = edges.size() - 1;
  content.grid = edges;
  content.locate = [edges](const Calculator& source, const RowPlace& row,
                           std::vector<std::string>& cells) {
    cells.push_back(point_text(edges, row, source));
    cells.push_back(point_text(edges, {row.index + 1, edges[row.index + 1]}, source));
  };
  return content;
}

/// compute(e) at the point where the row holds.
template <class Compute>
auto at_point_of_row(const Grid& grid, const RowPlace& row, const Calculator& source,
                     std::span<const Quantity> quantities, const Compute& compute) {
  if (!source.recipe().certify) return compute(row.e.value());
  return compute(PrintedPoint(grid, row.index, source).point(quantities));
}

std::pair<Abscissa, Abscissa> edges_of_row(const Grid& edges, std::size_t bin,
                                           const Calculator& source) {
  if (!source.recipe().certify) return {edges[bin], edges[bin + 1]};
  return PrintedPoint(edges, bin, source).bin_up_to(PrintedPoint(edges, bin + 1, source));
}

/// The direct method stays for the rows that no piece serves.
void interpolate(Content& content, const std::vector<Quantity>& quantities,
                 const std::vector<Current>& currents) {
  content.facts.emplace_back(
      "interpolated",
      "between nodes that may come from a wider type, with that error in the accuracy; rows "
      "outside the range, or very near to a critical point or a zero, are computed directly");
  const auto tabulator_for = [=](const Calculator& source) {
    return interpolation::make_tabulator({source.shape(), source.recipe(), quantities, currents},
                                         source.mass());
  };
  content.check = [=](const Calculator& source) { static_cast<void>(tabulator_for(source)); };
  content.prepare = [=,
                     directly = content.compute](const std::shared_ptr<const Calculator>& source) {
    return [=, tabulator = std::shared_ptr(tabulator_for(*source))](const RowPlace& row) {
      auto values = tabulator->at(row.e.value());
      return values ? *std::move(values) : directly(*source, row);
    };
  };
}

/// Makes the variable of the grid the abscissa. e becomes the first value, and the cross section
/// per unit of the variable the last.
void put_against_angle(Content& content, const std::shared_ptr<const PhysicalCalculator>& physical,
                       const Grid& grid, const std::vector<Quantity>& quantities) {
  const AngleVariable variable = grid.variable().value();
  const auto index = static_cast<std::size_t>(variable);
  constexpr std::array names{"below_max", "cos_chi", "chi_degrees"};
  constexpr std::array slopes{"dsigma_de", "dsigma_dcos_chi", "dsigma_dchi"};
  content.abscissae = {names.at(index)};
  content.grid.reset();
  content.facts.emplace_back(
      "angle",
      fmt::format("differential is per unit of e = (1 - cos chi)/2{}",
                  variable == AngleVariable::chi_degrees ? ", and dsigma_dchi per radian" : ""));
  content.values.insert(content.values.begin(), Column{"e"});
  content.values.push_back({slopes.at(index), Role::value, 0, slopes.at(index)});
  const auto number = [grid, recipe = physical->recipe()](std::size_t row) {
    return decimal_text(grid.as_written(row).number(), recipe.accuracy.digits() + spare_digits);
  };
  content.locate = [=](const Calculator& /*source*/, const RowPlace& row,
                       std::vector<std::string>& cells) { cells.push_back(number(row.index)); };
  content.compute = [=](const Calculator& source, const RowPlace& row) {
    // A certified row holds at the decimal that it prints.
    const Abscissa e =
        source.recipe().certify ? point_in(variable, number(row.index)) : grid[row.index];
    const long bits = source.accuracy().bits() + 16;
    const PrecisionScope scope(bits);
    const Ball level = source.emission().level(e, bits);
    std::vector<Ball> values = physical->at(e, quantities);
    values.insert(values.begin(), physical->recipe().accuracy.deliver(level));
    Ball slope = variable == AngleVariable::cos_chi ? ldexp(Ball(1), -1) : Ball(1);
    if (variable == AngleVariable::chi_degrees) slope = sqrt(level * (1 - level));
    values.push_back(physical->differential_times(e, slope));
    return values;
  };
}

bool exists(Quantity quantity, const Calculator& source) {
  if (quantity != Quantity::plus && quantity != Quantity::delta && quantity != Quantity::plus_max &&
      quantity != Quantity::delta_max)
    return true;
  try {
    source.constants().require_soft_limit(info(quantity).name);
    return true;
  } catch (const UndefinedError&) {
    return false;
  }
}

/// Whether test(calculator) holds for one of the user's own shapes, at one of the masses.
template <class Test>
bool holds_for_own_shape(const Scope& scope, const Test& test) {
  return std::ranges::any_of(scope.shapes, [&](const Shape& shape) {
    return shape.definition().is_custom() &&
           std::ranges::any_of(scope.masses, [&](const Mass& mass) {
             return test(Calculator(shape, mass, scope.recipe));
           });
  });
}

bool lacks_soft_power(const Scope& scope) {
  return holds_for_own_shape(
      scope, [](const Calculator& source) { return !exists(Quantity::plus, source); });
}

}  // namespace

std::string_view default_edges(const Scope& scope) {
  const auto has_plateau = [](const Calculator& source) {
    return source.emission().has_plateaus();
  };
  return holds_for_own_shape(scope, has_plateau) ? "range:0:1.025:21" : "range:0:1:21";
}

Table distribution_table(const Scope& scope, const Grid& grid,
                         const std::vector<Quantity>& quantities, bool is_interpolated) {
  Content content = on_points(grid, quantities.front());
  content.facts = conventions_of(scope.recipe);
  for (const Quantity quantity : quantities)
    add_columns(content.values, info(quantity).name, scope);
  content.check = [quantities](const Calculator& source) { source.check(quantities); };
  content.compute = [=, currents = scope.currents](const Calculator& source, const RowPlace& row) {
    const auto compute = [&](const Abscissa& e) { return source.at(e, quantities); };
    std::vector<Ball> values;
    values.reserve(quantities.size() * currents.size());
    for (PerCurrent<Ball>& value : at_point_of_row(grid, row, source, quantities, compute))
      add_values(values, std::move(value), currents);
    return values;
  };
  if (is_interpolated) interpolate(content, quantities, scope.currents);
  Table table = build_table(scope, std::move(content));
  if (grid[0].kind() == Abscissa::Kind::offset) {
    table.axis = {"offset", [grid](std::size_t row) {
                    return grid[row % grid.size()].number().rational().get_d();
                  }};
  }
  return table;
}

Table coefficient_table(const Scope& scope) {
  std::vector coefficients{Quantity::r0, Quantity::r1, Quantity::plus, Quantity::delta};
  if (std::ranges::all_of(scope.shapes,
                          [](const Shape& shape) { return shape.definition().is_correlation(); }))
    coefficients.insert(coefficients.end(), {Quantity::plus_max, Quantity::delta_max});
  if (scope.recipe.mass_scheme != MassScheme::pole) coefficients.push_back(Quantity::delta_prime);
  Content content;
  content.facts = conventions_of(scope.recipe);
  if (std::ranges::any_of(scope.masses, &Mass::is_zero)) {
    content.facts.emplace_back("nan", "plus and delta do not exist at m = 0, where they diverge");
  } else if (lacks_soft_power(scope)) {
    content.facts.emplace_back("nan", "plus and delta need a soft power, which the shape lacks");
  }
  content.check = [](const Calculator& source) { source.constants().require_yukawa(); };
  content.values = {{"e-min", Role::value, 0, "range"}, {"e-max", Role::value, 0, "range"}};
  for (const Quantity quantity : coefficients)
    add_columns(content.values, info(quantity).name, scope);
  content.compute = [=, currents = scope.currents](const Calculator& source,
                                                   const RowPlace& /*row*/) {
    std::string failure;
    const auto value_of = [&](Quantity quantity) -> PerCurrent<Ball> {
      try {
        if (exists(quantity, source)) return source.constant(quantity);
      } catch (const AccuracyError& error) {
        if (failure.empty()) failure = fmt::format("{}: {}", info(quantity).name, error.what());
      }
      return {Ball::unknown(), Ball::unknown()};
    };
    std::vector values{value_of(Quantity::e_min).vector, value_of(Quantity::e_max).vector};
    for (const Quantity quantity : coefficients) add_values(values, value_of(quantity), currents);
    if (!failure.empty()) throw IncompleteRow(failure, std::move(values));
    return values;
  };
  return build_table(scope, std::move(content));
}

Table moment_table(const Scope& scope, Quantity kind, const std::vector<long>& orders) {
  Content content;
  content.facts = conventions_of(scope.recipe);
  content.facts.emplace_back(info(kind).name, info(kind).meaning);
  content.abscissae = {"order"};
  add_columns(content.values, info(kind).name, scope);
  content.points = orders.size();
  content.check = [kind](const Calculator& source) { static_cast<void>(source.moment(kind, 0)); };
  content.locate = [orders](const Calculator& /*source*/, const RowPlace& row,
                            std::vector<std::string>& cells) {
    cells.push_back(std::to_string(orders[row.index]));
  };
  content.compute = [=, currents = scope.currents](const Calculator& source, const RowPlace& row) {
    std::vector<Ball> values;
    add_values(values, source.moment(kind, orders[row.index]), currents);
    return values;
  };
  return build_table(scope, std::move(content));
}

Table bin_table(const Scope& scope, const Grid& edges, Powers powers) {
  Content content = on_bins(edges);
  std::ranges::move(conventions_of(scope.recipe), std::back_inserter(content.facts));
  add_columns(content.values, bin_names.at(static_cast<std::size_t>(powers)), scope);
  content.check = [powers](const Calculator& source) {
    source.check(std::array{cumulative_of(powers)});
  };
  content.compute = [=, currents = scope.currents](const Calculator& source, const RowPlace& row) {
    std::vector<Ball> values;
    const auto [low, high] = edges_of_row(edges, row.index, source);
    add_values(values, source.bin(low, high, powers), currents);
    return values;
  };
  return build_table(scope, std::move(content));
}

Table double_bin_table(const Scope& scope, const Grid& edges, const Shape& second,
                       const std::vector<Exact>& second_edges) {
  if (second_edges.size() < 2 ||
      std::ranges::adjacent_find(second_edges, std::greater_equal()) != second_edges.end())
    throw InputError("the bins of the second shape need two or more rising edges");
  const auto text = [&](const Exact& edge) {
    return decimal_text(edge, scope.recipe.accuracy.digits() + spare_digits);
  };
  std::vector<StackedTable> strips;
  strips.reserve(second_edges.size());
  for (std::size_t i = 1; i < second_edges.size(); ++i) {
    Scope strip = scope;
    strip.recipe.bounds = {{second, ShapeBound::Kind::at_least, second_edges[i - 1]},
                           {second, ShapeBound::Kind::below, second_edges[i]}};
    strips.push_back({{text(second_edges[i - 1]), text(second_edges[i])}, bin_table(strip, edges)});
  }
  Table table = stacked({"second_low", "second_high"}, std::move(strips));
  table.layout.facts.emplace_back("second shape", second.str());
  return table;
}

Table physical_table(const std::shared_ptr<const PhysicalCalculator>& physical, const Grid& grid,
                     const std::vector<Quantity>& quantities) {
  Content content = on_points(grid, quantities.front());
  content.facts = physical_facts(*physical);
  for (const Quantity quantity : quantities) {
    const std::string name(info(quantity).name);
    content.values.push_back({name, Role::value, 0, name});
  }
  physical->check(quantities);
  content.compute = [=](const Calculator& source, const RowPlace& row) {
    return at_point_of_row(grid, row, source, quantities,
                           [&](const Abscissa& e) { return physical->at(e, quantities); });
  };
  if (grid.variable()) put_against_angle(content, physical, grid, quantities);
  const Calculator& base = physical->base();
  return build_table({{base.shape()}, {base.mass()}, physical->recipe(), {}}, std::move(content));
}

Table physical_bin_table(const std::shared_ptr<const PhysicalCalculator>& physical,
                         const Grid& edges) {
  Content content = on_bins(edges);
  std::ranges::move(physical_facts(*physical), std::back_inserter(content.facts));
  content.values = {{"bin", Role::value, 0, "bin"}};
  physical->check(std::array{Quantity::cumulative});
  content.compute = [=](const Calculator& source, const RowPlace& row) {
    const auto [low, high] = edges_of_row(edges, row.index, source);
    return std::vector{physical->bin(low, high)};
  };
  const Calculator& base = physical->base();
  return build_table({{base.shape()}, {base.mass()}, physical->recipe(), {}}, std::move(content));
}

Table form_factor_table(const Scope& scope, const Exact& scale) {
  Content content;
  content.facts = {{"conventions",
                    "real parts, on shell, as coefficients of C_F alpha_s/pi; A and C are "
                    "pole/epsilon + finite"},
                   {"scale", "mu/Q = " + scale.str()}};
  for (const char* name : {"pole", "A_finite", "B", "C_finite", "D"})
    content.values.push_back({name, Role::value, 0, name});
  content.check = [scale](const Calculator& source) {
    check_form_factor_inputs(source.mass(), scale);
  };
  content.compute = [scale](const Calculator& source, const RowPlace& /*row*/) {
    const auto values = form_factor_values(source.mass(), scale, source.accuracy());
    return std::vector(values.begin(), values.end());
  };
  Table table = build_table(scope, std::move(content));
  std::erase_if(table.layout.facts, [](const auto& fact) { return fact.first == "shape"; });
  return table;
}

}  // namespace hqshapes::detail
