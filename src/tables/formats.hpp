#pragma once

#include <functional>
#include <ostream>
#include <string>
#include <string_view>

#include "tables/table.hpp"

namespace hqshapes::detail {

/// Raised with every change that a reader of stored tables could notice.
inline constexpr int table_format_version = 1;

enum class Format { text, csv };

/// Throws an InputError that lists the names.
Format format_named(std::string_view name);

/// Computes the rows on `threads` threads and writes them in order. Rows that fail are marked and
/// handed to `report`. Returns their number; throws Error if the stream fails.
std::size_t write_table(const Table& table, Format format, int threads, std::ostream& out,
                        const std::function<void(const std::string&)>& report);

}  // namespace hqshapes::detail
