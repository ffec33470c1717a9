#pragma once

#include <optional>

#include "evaluate/calculator.hpp"
#include "hqshapes/distribution.hpp"

namespace hqshapes::detail {

/// Any one quantity, with what it takes besides shape and mass.
struct Query {
  Quantity quantity;
  std::optional<Abscissa> e = {};
  std::optional<long> order = {};
  DeltaRoute route = DeltaRoute::main_result;
};

/// Throws InputError unless the query has just the arguments that its quantity takes.
void check_arguments(const Query& query);

/// For a calculator that answers only this query.
Recipe recipe_for_one(const Query& query, Recipe recipe);

PerCurrent<Ball> answer(const Query& query, const Calculator& calculator);

}  // namespace hqshapes::detail
