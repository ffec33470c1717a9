#pragma once

#include <cstdint>
#include <vector>

#include "cli/command.hpp"
#include "engine/accuracy.hpp"
#include "hqshapes/current.hpp"
#include "hqshapes/mass.hpp"
#include "hqshapes/shape.hpp"

// Groups of options that several commands take, each with its reader. Readers throw InputError.
namespace hqshapes::cli {

Options shape_options();
Shape read_shape(const Arguments& arguments);

Options mass_options();
Mass read_mass(const Arguments& arguments);
/// From a list with commas, or a grid.
std::vector<Mass> read_masses(const Arguments& arguments);

Options accuracy_options();
detail::Accuracy read_accuracy(const Arguments& arguments);

/// Both, unless --current names one.
std::vector<Current> read_currents(const Arguments& arguments);

Options seed_options();
std::uint64_t read_seed(const Arguments& arguments);

Options thread_options();
int read_threads(const Arguments& arguments);

}  // namespace hqshapes::cli
