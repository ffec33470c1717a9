#include "evaluate/quantity.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <vector>

#include "hqshapes/errors.hpp"

namespace hqshapes::detail {

Quantity quantity_named(std::string_view name) {
  std::vector<std::string_view> known;
  for (const QuantityInfo& entry : quantity_catalogue) {
    if (entry.name == name) return entry.quantity;
    known.push_back(entry.name);
  }
  throw InputError(
      fmt::format("unknown quantity '{:.40}': choose from {}", name, fmt::join(known, ", ")));
}

}  // namespace hqshapes::detail
