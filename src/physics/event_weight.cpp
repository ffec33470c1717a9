#include "physics/event_weight.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "hqshapes/errors.hpp"
#include "physics/catalogue.hpp"

namespace hqshapes::detail {
namespace {

/// Definitions may come before the condition.
std::shared_ptr<const Formula> indicator_of(std::string_view cut) {
  const std::size_t start = cut.rfind(';') + 1;
  auto formula =
      event_formula(fmt::format("{}if({}, 1, 0)", cut.substr(0, start), cut.substr(start)), "cut");
  if (formula->nodes()[formula->result()].kind != Formula::Kind::if_less)
    throw InputError("a cut is one condition; join several with min or max, or give a weight");
  return formula;
}

}  // namespace

EventWeight::EventWeight(std::string_view weight, std::string_view cut, const Shape& shape,
                         std::vector<ShapeBound> bounds)
    : bounds_(std::move(bounds)) {
  std::vector<std::string> parts;
  if (!weight.empty()) {
    weight_ = event_formula(weight, "weight");
    parts.push_back(weight_->text());
  }
  if (cut.starts_with(own_cut_prefix)) {
    bounds_.push_back({shape, ShapeBound::Kind::at_most, cut.substr(own_cut_prefix.size())});
  } else if (!cut.empty()) {
    cut_ = indicator_of(cut);
    parts.push_back(cut_->text());
  }
  for (const auto& [bounded, kind, value] : bounds_) {
    const ShapeDefinition& definition = bounded.definition();
    if (definition.is_correlation() || definition.soft)
      throw InputError("eec and the soft versions have no value for an event on which to cut");
    constexpr std::array relations{">=", "<", "<="};
    parts.push_back(fmt::format("({} {} {})", bounded.str(),
                                relations.at(static_cast<std::size_t>(kind)), value.str()));
  }
  name_ = fmt::to_string(fmt::join(parts, " times "));
}

}  // namespace hqshapes::detail
