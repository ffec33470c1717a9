#pragma once

#include "validation/dataset.hpp"

// The mistakes that people make.
namespace hqshapes::detail::validation {

/// Another way to read a column.
struct Hypothesis {
  std::string text;  ///< empty for the way that the user gave
  Target target;
  Convention convention;
  std::optional<Shape> shape = {};
  std::optional<Exact> mass = {};
};

/// The likelier ones come first. `place` is that of any row.
std::vector<Hypothesis> hypotheses_for(const Target& target, const Convention& convention,
                                       const Place& place);

struct Factor {
  std::string name;
  Ball value;
  int parts = 1;
};

/// Products of C_F, 2, π and others, with 1 among them.
std::vector<Factor> plain_factors();

}  // namespace hqshapes::detail::validation
