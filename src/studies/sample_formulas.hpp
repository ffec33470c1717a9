#pragma once

#include <string>
#include <utility>
#include <vector>

#include "hqshapes/shape.hpp"
#include "numerics/random.hpp"

// Formulas on which the sweep and the tests try the engine.
namespace hqshapes::detail {

/// Each of the 33 built-in event shapes, with a formula that defines the same.
std::vector<std::pair<Shape, std::string>> shapes_as_formulas();

/// It vanishes without a gluon, and is not negative. Most have a kink, a jump or a plateau.
std::string random_formula(Random& random);

}  // namespace hqshapes::detail
