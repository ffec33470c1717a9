#include "tables/physical.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "evaluate/fallback.hpp"
#include "tables/builder.hpp"
#include "tables/cells.hpp"
#include "tables/notes.hpp"
#include "tables/prescription.hpp"

namespace hqshapes::detail {
namespace {

/// `mass` is the text that stands for it.
Facts input_facts(const Process& process, const Recipe& recipe, const std::string& mass) {
  const Electroweak& inputs = process.electroweak;
  const Prescription prescription = prescription_of(recipe);
  Facts facts{
      {"process", process_text(process, recipe, "= " + process.energy.str(), mass)},
      {"electroweak", fmt::format("alpha = {}, m_Z = {} GeV, Gamma_Z = {} GeV, sin^2(theta_W) = {}",
                                  inputs.alpha.str(), inputs.z_mass.str(), inputs.z_width.str(),
                                  inputs.sin2_theta_w.str())}};
  if (process.electron_polarisation != 0 || process.positron_polarisation != 0) {
    facts.emplace_back("polarisation", fmt::format("{} for electrons and {} for positrons",
                                                   process.electron_polarisation.str(),
                                                   process.positron_polarisation.str()));
  }
  facts.insert(facts.end(), prescription.begin(), prescription.end());
  if (recipe.mass_scale) {
    facts.emplace_back(
        "mass scale in GeV",
        Exact(mpq_class(recipe.mass_scale->rational() * process.energy.rational())).str());
  }
  return facts;
}

std::string unit_text(Unit unit) {
  return std::string("Born term plus first order, both currents, ") +
         (unit == Unit::picobarn ? "in pb" : "over the total cross section");
}

/// Without a cut any shape will do.
Shape shape_of(const std::optional<ShapeCut>& cut) {
  return cut ? cut->shape : Shape("thrust");
}

PhysicalCalculator::Cut cut_of(const std::optional<ShapeCut>& cut) {
  return cut ? std::optional(Abscissa::at(cut->e)) : std::nullopt;
}

/// A certified row holds at the decimal that it prints.
std::vector<Exact> printable(std::vector<Exact> numbers, const Recipe& recipe) {
  for (Exact& number : numbers) {
    if (recipe.certify) number = decimal_text(number, recipe.accuracy.digits() + spare_digits);
  }
  return numbers;
}

/// One value against a list of numbers.
Table orientation_table(const PhysicalCalculator& first, const std::optional<ShapeCut>& cut,
                        Facts facts, const std::array<std::string, 2>& names,
                        const std::vector<Exact>& points,
                        const std::function<Ball(const Exact&)>& value) {
  const Recipe& recipe = first.recipe();
  Content content;
  content.facts = std::move(facts);
  if (names[1] != "total") content.facts.emplace_back("axis", axis_name(recipe.axis));
  if (cut) content.facts.emplace_back("cut", "e <= " + cut->e.str());
  content.abscissae = {names[0]};
  content.values = {{names[1], Role::value, 0, names[1]}};
  content.points = points.size();
  content.locate = [points](const Calculator& source, const RowPlace& row,
                            std::vector<std::string>& cells) {
    cells.push_back(decimal_text(points[row.index], source.accuracy().digits() + spare_digits));
  };
  content.compute = [=](const Calculator& /*source*/, const RowPlace& row) {
    return std::vector{value(points[row.index])};
  };
  Table table =
      build_table({{shape_of(cut)}, {first.base().mass()}, recipe, {}}, std::move(content));
  std::erase_if(table.layout.facts, [&](const auto& fact) {
    return fact.first == "mass" || (fact.first == "shape" && !cut);
  });
  return table;
}

}  // namespace

std::string process_text(const Process& process, const Recipe& recipe, std::string_view energy,
                         std::string_view mass) {
  return fmt::format("flavour {}, Q {} GeV, {} mass {} GeV, alpha_s = {}", process.flavour, energy,
                     mass_scheme_name(recipe.mass_scheme), mass, process.alpha_s.str());
}

Facts physical_facts(const PhysicalCalculator& physical) {
  const Recipe& recipe = physical.recipe();
  const FallbackWatch watch;
  Facts facts = input_facts(physical.process(), recipe, physical.process().pole_mass.str());
  facts.emplace_back("conventions", unit_text(physical.unit()));
  const PerCurrent<Ball> factors = physical.born_factors();
  for (const Current current : both_currents) {
    facts.emplace_back(fmt::format("born factor {} in pb", current_label(current, recipe)),
                       value_text(factors[current], recipe));
    if (recipe.is_forward_backward()) break;
  }
  facts.emplace_back(recipe.angular == Angular::total ? "total in pb" : "total of this part in pb",
                     value_text(physical.total(), recipe));
  if (!watch.reason().empty())
    facts.emplace_back("fallback in the head",
                       fallback_text("for the values in pb", watch.reason()));
  return facts;
}

Table angle_table(const Process& process, Unit unit, const Recipe& recipe,
                  const std::optional<ShapeCut>& cut, const std::vector<Exact>& cosines) {
  if (std::ranges::any_of(cosines, [](const Exact& cosine) { return abs(cosine.rational()) > 1; }))
    throw InputError("a cosine lies between -1 and 1");
  const auto physical =
      std::make_shared<const PhysicalCalculator>(shape_of(cut), process, unit, recipe);
  physical->check_orientation(cut_of(cut));
  return orientation_table(*physical, cut, physical_facts(*physical), {"cos_theta", "dsigma_dcos"},
                           printable(cosines, recipe), [=](const Exact& cosine) {
                             return physical->in_angle(cosine, cut_of(cut));
                           });
}

Table asymmetry_table(const Process& process, const Recipe& recipe,
                      const std::optional<ShapeCut>& cut, const std::vector<Exact>& masses) {
  const auto at_mass = [=](const Exact& mass) {
    Process own = process;
    own.pole_mass = mass;
    return std::make_unique<const PhysicalCalculator>(shape_of(cut), own, Unit::total, recipe);
  };
  const std::vector<Exact> points = printable(masses, recipe);
  for (const Exact& mass : points) at_mass(mass)->check_orientation(cut_of(cut));
  Facts facts = input_facts(process, recipe, "in");
  facts.emplace_back(
      "conventions",
      "(forward - backward)/(forward + backward), each with its Born term and first order");
  return orientation_table(
      *at_mass(points.front()), cut, std::move(facts), {"mass_GeV", "asymmetry"}, points,
      [=](const Exact& mass) { return at_mass(mass)->asymmetry(cut_of(cut)); });
}

Table total_table(const Process& process, Unit unit, const Recipe& recipe,
                  const std::optional<ShapeCut>& cut, const std::vector<Exact>& masses) {
  const auto at_mass = [=](const Exact& mass) {
    Process own = process;
    own.pole_mass = mass;
    return std::make_unique<const PhysicalCalculator>(shape_of(cut), own, unit, recipe);
  };
  const std::vector<Exact> points = printable(masses, recipe);
  for (const Exact& mass : points) at_mass(mass)->check(std::array{Quantity::cumulative});
  Facts facts = input_facts(process, recipe, "in");
  facts.emplace_back("conventions", unit_text(unit));
  return orientation_table(
      *at_mass(points.front()), cut, std::move(facts), {"mass_GeV", "total"}, points,
      [=](const Exact& mass) { return at_mass(mass)->integrated(cut_of(cut)); });
}

}  // namespace hqshapes::detail
