#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"

namespace hqshapes::cli {

/// The whole program, given the words after its name. No exception leaves it.
ExitStatus run_program(std::vector<std::string> words, const Console& console);

}  // namespace hqshapes::cli
