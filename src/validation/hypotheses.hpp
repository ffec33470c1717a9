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
};

/// The likelier ones come first. `place` is that of any row.
std::vector<Hypothesis> hypotheses_for(const Target& target, const Convention& convention,
                                       const Place& place);

struct Factor {
  std::string name;
  Ball value;
};

/// Products of C_F, 2, π and others, the simpler ones first, and 1 before all.
std::vector<Factor> plain_factors();

}  // namespace hqshapes::detail::validation
