#pragma once

#include <string>
#include <string_view>
#include <vector>

// The names of tables, in the symbols of a talk. They are plain Unicode, so no label is markup.
namespace hqshapes::detail {

/// "τ" for a text that starts with the name of thrust, and so on; "e" for a formula.
std::string shape_symbol(std::string_view shape);

/// For the name of a column or a panel. A physical cross section has a `unit`. A name that has no
/// symbol stays as it is.
std::string axis_label(std::string_view name, std::string_view symbol, std::string_view unit = {});

/// For a cell of a key column, such as "m/Q = 0.2" or "scheme E". It is empty for the cell "-".
std::string key_label(std::string_view column, std::string_view cell);

/// For "m = 0.2" among the facts: "m/Q = 0.2".
std::string with_reduced_mass(std::string text);

/// For the fact "process": with the symbol of the coupling, and without an energy that varies.
std::string process_label(std::string text);

/// Of a text in UTF-8.
std::size_t count_letters(std::string_view text);

/// At most that many letters. A text that is cut ends in an ellipsis.
std::string shortened(std::string_view text, std::size_t letters);

/// In lines of at most that many letters, broken after a semicolon or a word if possible. The last
/// line is shortened.
std::vector<std::string> wrapped(std::string_view text, std::size_t letters,
                                 std::size_t most_lines);

}  // namespace hqshapes::detail
