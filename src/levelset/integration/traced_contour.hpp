#pragma once

#include <memory>
#include <optional>

#include "levelset/integration/arc_panels.hpp"
#include "levelset/tracing/arc.hpp"

namespace hqshapes::detail {

/// Guesses from the waypoints of a traced arc. For lanes it uses a copy in doubles, if they can
/// follow the arc.
template <class T>
class TracedGuide final : public Guide<T> {
 public:
  TracedGuide(Arc<T> arc, const Level<T>& level, long conditioning)
      : Guide<T>(conditioning, is_in_range(arc, level)), arc_(std::move(arc)) {
    if (!this->fits_double) return;
    const auto rounded = [](const Point<T>& point) {
      return Point<double>{static_cast<double>(point[0]), static_cast<double>(point[1])};
    };
    in_doubles_ = {nullptr, arc_.axis, arc_.direction, {}};
    for (const Waypoint<T>& point : arc_.waypoints)
      in_doubles_.waypoints.push_back({rounded(point.at), rounded(point.gradient), {}});
  }

  [[nodiscard]] T at(const T& position) const override { return arc_.guess(position); }

  [[nodiscard]] Lanes at(const Lanes& position) const override {
    if (!LaneFormat::present().is_double())
      return Lanes::generate([&](std::size_t lane) { return arc_.guess(position.at<T>(lane)); });
    const Lanes rough = position.doubles();
    return Lanes::generate(
        [&](std::size_t lane) { return in_doubles_.guess(rough.at<double>(lane)); });
  }

 private:
  /// Products of two such numbers, and their roundings, must not underflow.
  static bool is_in_range(const Arc<T>& arc, const Level<T>& level) {
    constexpr long most_octaves = 300;
    const auto fits = [](const T& x) { return x == 0 || std::abs(exponent_of(x)) < most_octaves; };
    return fits(level.height) && std::ranges::all_of(arc.waypoints, [&](const Waypoint<T>& point) {
             return std::ranges::all_of(point.at, fits) &&
                    std::ranges::all_of(point.gradient, fits);
           });
  }

  Arc<T> arc_;
  Arc<double> in_doubles_{};
};

template <class T>
Path<T> traced_path(const Arc<T>& arc, const Level<T>& level, bool has_forms) {
  const long conditioning = ArcPanels<T>(arc, level).conditioning();
  return arc_path<T>(*arc.function, arc.axis, arc.is_rising(), level, has_forms,
                     std::make_shared<const TracedGuide<T>>(arc, level, conditioning));
}

template <class T>
Contour<T> traced_contour(const std::vector<Arc<T>>& arcs, const Level<T>& level, bool has_forms,
                          long goal_bits) {
  Contour<T> contour;
  for (const Arc<T>& arc : arcs) {
    const ArcPanels<T> panels(arc, level);
    add_path<T>(contour, traced_path(arc, level, has_forms), panels.panels(goal_bits),
                panels.singular_ends(), goal_bits);
  }
  return contour;
}

}  // namespace hqshapes::detail
