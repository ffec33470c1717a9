#pragma once

#include <cstdint>

#include "cli/command.hpp"
#include "evaluate/recipe.hpp"
#include "tables/builder.hpp"

// Options that say how it is computed, each group with its reader. Readers throw InputError.
namespace hqshapes::cli {

Options digits_options();
/// With --type and --no-fallback.
Options accuracy_options();
/// --method and --certify.
Options method_options();
Options norm_options();
/// From whichever of the above the command has, and from its prescription.
detail::Recipe read_recipe(const Arguments& arguments);

/// Lists of shapes and masses, the currents and the recipe.
detail::Scope read_scope(const Arguments& arguments);

Options seed_options();
std::uint64_t read_seed(const Arguments& arguments);

Options thread_options();
int read_threads(const Arguments& arguments);

/// The position among `names` of what an option says; 0 if it is not given.
std::size_t read_choice(const Arguments& arguments, std::string_view option,
                        const std::vector<std::string_view>& names);

}  // namespace hqshapes::cli
