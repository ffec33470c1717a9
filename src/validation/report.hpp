#pragma once

#include <ostream>

#include "plots/plot.hpp"
#include "validation/verdict.hpp"

namespace hqshapes::detail::validation {

/// For people. If it `is_brief`, the rows are left out.
void write_text(const Verdict& verdict, bool is_brief, std::ostream& out);
void write_json(const Verdict& verdict, bool is_brief, std::ostream& out);

/// For each column its values beside the true ones, and its digits or pulls.
Plot plot_of(const Verdict& verdict);

std::string_view quantity_name(const Target& target, const Convention& convention);
/// For people: "differential, vector current, bin averages".
std::string description_of(const Target& target, const Convention& convention);
/// Whether the values are summed over both currents.
bool has_both_currents(const Convention& convention);
/// The notes of the dataset, and one for each reason but comments for which lines are left out.
std::vector<std::string> notes_of(const Dataset& dataset);
/// With two digits more than are right, to show where they part.
std::string reference_text(const Finding& finding);

}  // namespace hqshapes::detail::validation
