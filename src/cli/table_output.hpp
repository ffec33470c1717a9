#pragma once

#include "cli/command.hpp"
#include "tables/table.hpp"

namespace hqshapes::cli {

Options output_options();

/// Computes a table and writes it where, and how, those options say.
ExitStatus emit(const detail::Table& table, const Arguments& arguments, const Console& console);

}  // namespace hqshapes::cli
