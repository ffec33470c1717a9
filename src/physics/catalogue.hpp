#pragma once

#include <string>
#include <vector>

#include "hqshapes/shape.hpp"
#include "physics/shape_definition.hpp"

namespace hqshapes::detail {

/// The names of Lepenik and Mateu, for which "all" stands.
std::vector<ShapeInfo> shapes_of_paper();
/// Their 19 shapes, with this parameter for the angularities.
std::vector<Shape> all_shapes(const Exact& a);
/// The other 14, with 1 < a < 2.
std::vector<Shape> further_shapes(const Exact& a, const Exact& z_cut, const Exact& beta);

/// A formula in the variables of an event, which may name the built-in shapes. `subject` is what
/// messages call it.
std::shared_ptr<const Formula> event_formula(std::string_view text, std::string_view subject);

/// The `a` that its name needs, if any.
std::optional<Exact> parameter_of(const Shape& shape);
std::string grooming_text(const BuiltIn& shape);
std::string scheme_name(Scheme scheme);

/// The options that select a built-in shape or a formula on the command line.
std::string shape_as_options(const Shape& shape);

}  // namespace hqshapes::detail
