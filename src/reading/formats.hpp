#pragma once

#include <string_view>

#include "reading/sheet.hpp"
#include "reading/tree.hpp"

// One reader for each format. They take decoded text and throw InputError.
namespace hqshapes::detail::reading {

Sheet read_delimited(std::string_view text);
Sheet read_yoda(std::string_view text, std::string_view object);

Node parse_json(std::string_view text);
Node parse_mathematica(std::string_view text);
Node parse_yaml(std::string_view text);

/// From a list of rows, a list of records or named columns.
Sheet sheet_of_tree(const Node& root);
/// From the independent and dependent variables of a HEPData table.
Sheet sheet_of_hepdata(const Node& root);

}  // namespace hqshapes::detail::reading
