#pragma once

#include <vector>

#include "cli/command.hpp"
#include "evaluate/quantity.hpp"
#include "hqshapes/current.hpp"
#include "hqshapes/mass.hpp"
#include "hqshapes/shape.hpp"
#include "tables/prescription.hpp"

// Options that say what is computed, each group with its reader. Readers throw InputError.
namespace hqshapes::cli {

/// From a list with commas, or a grid.
std::vector<Exact> read_numbers(const std::string& text);

Options shape_options();
Shape read_shape(const Arguments& arguments);
/// From lists of names, schemes and parameters; "all" stands for every scheme, or for the names
/// of the paper.
std::vector<Shape> read_shapes(const Arguments& arguments, std::string_view default_names = {},
                               std::string_view default_a = {});

Options mass_options();
Mass read_mass(const Arguments& arguments);
/// From a list with commas, or a grid.
std::vector<Mass> read_masses(const Arguments& arguments);

/// With those of the Yukawa coupling.
Options current_options(std::string help = "V, A, S or P; or the pair V,A (default) or S,P");
/// V and A, unless --current names others. The forward-backward part has one value, filed as
/// vector.
std::vector<Current> read_currents(const Arguments& arguments);

Options angular_options();
Options mass_scheme_options();
Options weight_options();
Options kernel_options();
/// From whichever of the options above the command has.
detail::Prescription read_prescription(const Arguments& arguments);
/// Throws InputError if there is a kernel and the quantity is not folded.
void require_use_of_kernel(const Arguments& arguments, detail::Quantity quantity);

}  // namespace hqshapes::cli
