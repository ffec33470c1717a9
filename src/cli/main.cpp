#include <iostream>

#include "cli/program.hpp"

int main(int argc, char** argv) {
  return static_cast<int>(
      hqshapes::cli::run_program({argv + 1, argv + argc}, {std::cin, std::cout, std::cerr}));
}
