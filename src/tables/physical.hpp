#pragma once

#include "evaluate/physical_calculator.hpp"
#include "tables/table.hpp"

// The heads of tables of physical cross sections, and the tables of their orientation.
namespace hqshapes::detail {

/// The fact "process", with these texts after "Q" and after "mass".
std::string process_text(const Process& process, const Recipe& recipe, std::string_view energy,
                         std::string_view mass);

/// The process, the prescription, the unit, the Born factors and the total.
Facts physical_facts(const PhysicalCalculator& physical);

/// Keeps the events in which a shape is at most `e`.
struct ShapeCut {
  Shape shape;
  Exact e;
};

/// dσ/d cos θ.
Table angle_table(const Process& process, Unit unit, const Recipe& recipe,
                  const std::optional<ShapeCut>& cut, const std::vector<Exact>& cosines);

/// The forward-backward asymmetry. The masses are in GeV, and stand in for that of the process.
Table asymmetry_table(const Process& process, const Recipe& recipe,
                      const std::optional<ShapeCut>& cut, const std::vector<Exact>& masses);

/// The cross section of all events that pass the cut, likewise.
Table total_table(const Process& process, Unit unit, const Recipe& recipe,
                  const std::optional<ShapeCut>& cut, const std::vector<Exact>& masses);

}  // namespace hqshapes::detail
