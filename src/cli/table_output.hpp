#pragma once

#include "cli/command.hpp"
#include "tables/formats/writer.hpp"

namespace hqshapes::cli {

/// Threads, format, file and plot.
Options output_options();
/// With --resume and --shard, for tables whose rows are computed one by one.
Options long_run_options();

/// Throws InputError for a bad output option. For commands that compute before they emit.
void check_output_options(const Arguments& arguments);

/// Computes a table and writes it where, and how, those options say.
ExitStatus emit(detail::Table table, const Arguments& arguments, const Console& console);

/// The same for a table that already names its command, in a given format.
ExitStatus emit_as(const detail::Table& table, const detail::Format& format,
                   const Arguments& arguments, const Console& console);

}  // namespace hqshapes::cli
