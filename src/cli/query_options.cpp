#include "cli/query_options.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/run_options.hpp"
#include "cli/subject_options.hpp"
#include "hqshapes/limits.hpp"
#include "tables/angle_variable.hpp"
#include "tables/text.hpp"

namespace hqshapes::cli {
namespace {

Options point_options() {
  return {{"--at", "E", "The value of the shape, or e-max; for a kernel, its x"},
          {"--offset", "D", "The same, as e_min + D"},
          {"--fraction", "F", "The same, as a fraction of the range"},
          {"--below-max", "D", "Of eec: the same, as 1 - D"},
          {"--cos-chi", "C", "Of eec: the same, as (1 - C)/2"},
          {"--chi-degrees", "CHI", "Of eec: the same, by the angle"}};
}

std::optional<Abscissa> read_point(const Shape& shape, const Arguments& arguments) {
  for (const Option& one : point_options()) {
    for (const Option& other : point_options()) {
      if (one.name != other.name) arguments.forbid_both(one.name, other.name);
    }
  }
  for (const std::string_view name : detail::angle_variable_names) {
    if (const auto number = arguments.find(fmt::format("--{}", name)))
      return point_in(detail::angle_variable_for(shape, name), *number);
  }
  if (const auto offset = arguments.find("--offset")) return Abscissa::offset(*offset);
  if (const auto part = arguments.find("--fraction")) return Abscissa::fraction(*part);
  if (const auto e = arguments.find("--at"))
    return e == "e-max" ? Abscissa::fraction(1) : Abscissa::at(*e);
  return std::nullopt;
}

}  // namespace

Options query_options() {
  return point_options() + kernel_options() +
         Options{{"--order", "N", "Of a moment"},
                 {"--route", "ROUTE", "To delta: main (default), diagrams or unitarity"}};
}

detail::Query read_query(const Shape& shape, const Arguments& arguments) {
  detail::Query query{detail::quantity_named(arguments.get("QUANTITY")),
                      read_point(shape, arguments)};
  require_use_of_kernel(arguments, query.quantity);
  if (const auto order = arguments.find("--order"))
    query.order = detail::read_count(*order, "--order", 0, limits::max_moment_order);
  if (arguments.has("--route") && query.quantity != detail::Quantity::delta)
    throw InputError(fmt::format("{} takes no --route", info(query.quantity).name));
  query.route =
      static_cast<DeltaRoute>(read_choice(arguments, "--route", {"main", "diagrams", "unitarity"}));
  return query;
}

Shape read_shape_of_query(const Arguments& arguments) {
  const detail::Quantity quantity = detail::quantity_named(arguments.get("QUANTITY"));
  const bool is_total = quantity == detail::Quantity::r0 || quantity == detail::Quantity::r1;
  const auto is_given = [&](const Option& option) { return arguments.has(option.name); };
  if (is_total && !arguments.has("--shape") && !arguments.has("--formula") &&
      read_recipe(arguments).cut.starts_with(detail::own_cut_prefix))
    throw InputError("a cut that is a number needs the shape that it bounds");
  if (is_total && std::ranges::none_of(shape_options(), is_given)) return Shape("thrust");
  return read_shape(arguments);
}

std::string list_of_quantities() {
  std::string text = "Quantities:\n";
  for (const detail::QuantityInfo& entry : detail::quantity_catalogue)
    text += fmt::format("  {:22}{}\n", entry.name, entry.meaning);
  return text;
}

}  // namespace hqshapes::cli
