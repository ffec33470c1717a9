#include "validation/explorer.hpp"

#include <algorithm>
#include <utility>

namespace hqshapes::detail::validation {

std::vector<Ball> Explorer::values_at(const Place& place) const {
  try {
    return reference_.values(place, targets_);
  } catch (const Error&) {
    Deadline::check();
    return unknown_values(targets_.size());
  }
}

std::vector<std::vector<Ball>> Explorer::at_doubles(Place place) const {
  std::vector<std::vector<Ball>> values;
  if (abscissae_ == Abscissae::doubles || (may_be_in_double_ && abscissae_ != Abscissae::exact)) {
    for (Exact* x : {&place.x, &place.low, &place.high}) *x = nearest_double(*x);
    values.push_back(values_at(place));
  }
  if (!may_be_in_double_) return values;
  const Exact mass = std::exchange(place.mass, nearest_double(place.mass));
  if (mass != place.mass) values.push_back(values_at(place));
  return values;
}

/// One that reaches across e_min is cut there, and the centre is moved into what is left.
std::array<Exact, 2> Explorer::range_of(const Blur& blur, Place& centre) const {
  Exact& x = centre.*blur.coordinate;
  const mpq_class& width = blur.slack.width.rational();
  std::array ends{Exact(mpq_class(x.rational() - width)), Exact(mpq_class(x.rational() + width))};
  if (blur.coordinate == &Place::mass)
    ends[1] = std::min(ends[1], centre.is_velocity ? Exact(1) : Exact("1/2"));
  const Convention& convention = reference_.convention();
  if (blur.coordinate != &Place::x || convention.scale != Scale::e ||
      convention.orientation() != Orientation::none)
    return ends;
  const Exact start = reference_.above_minimum(centre, blur.slack.width);
  if (ends[0] < start && start < ends[1]) {
    ends[0] = start;
    if (x < start) x = ends[1];
  }
  return ends;
}

std::vector<Span> Explorer::spans(Place centre, const std::vector<Blur>& blurs) const {
  std::vector<std::array<Exact, 2>> ranges;
  ranges.reserve(blurs.size());
  for (const Blur& blur : blurs) ranges.push_back(range_of(blur, centre));
  const std::vector<Ball> middle = values_at(centre);
  std::vector<Span> spans;
  spans.reserve(middle.size());
  for (const Ball& value : middle) spans.push_back({value, value});
  // The effects of the coordinates are small, and so they add up.
  for (std::size_t k = 0; k < blurs.size(); ++k) {
    const auto at = [&](const Exact& end) {
      Place moved = centre;
      moved.*blurs[k].coordinate = end;
      return values_at(moved);
    };
    const std::array sides{at(ranges[k][0]), at(ranges[k][1])};
    for (std::size_t i = 0; i < spans.size(); ++i) {
      const Ball first = (sides[0][i] - middle[i]).centre();
      const Ball second = (sides[1][i] - middle[i]).centre();
      spans[i].most += max(0, max(first, second));
      spans[i].least -= max(0, max(-first, -second));
    }
  }
  return spans;
}

}  // namespace hqshapes::detail::validation
