#include "evaluate/query.hpp"

#include <fmt/format.h>

#include "evaluate/cross_checks.hpp"

namespace hqshapes::detail {

void check_arguments(const Query& query) {
  const QuantityInfo& wanted = info(query.quantity);
  const auto require = [&](bool is_needed, bool is_given, std::string_view options) {
    if (is_needed != is_given)
      throw InputError(
          fmt::format("{} {} {}", wanted.name, is_needed ? "needs" : "takes no", options));
  };
  require(wanted.argument == Argument::e, query.e.has_value(), "--at E or --offset D");
  require(wanted.argument == Argument::order, query.order.has_value(), "--order N");
  if (query.quantity != Quantity::delta)
    require(false, query.route != DeltaRoute::main_result, "--route");
}

Recipe recipe_for_one(const Query& query, Recipe recipe) {
  recipe.has_one_order = query.quantity == Quantity::moment || query.order == 1;
  return recipe;
}

PerCurrent<Ball> answer(const Query& query, const Calculator& calculator) {
  check_arguments(query);
  if (query.order) return calculator.moment(query.quantity, *query.order);
  if (query.e) return calculator.at(*query.e, query.quantity);
  return query.quantity == Quantity::delta ? delta_by(query.route, calculator)
                                           : calculator.constant(query.quantity);
}

}  // namespace hqshapes::detail
