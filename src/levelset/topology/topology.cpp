#include "levelset/topology/topology.hpp"

#include <algorithm>
#include <deque>

#include "hqshapes/errors.hpp"
#include "levelset/topology/face_topology.hpp"

namespace hqshapes::detail {
namespace {

using topology::Node;
using topology::Step;
using topology::Zone;

std::vector<Interval> heights_of(const std::vector<Zone>& zones) {
  std::vector<Interval> heights;
  heights.reserve(zones.size());
  for (const Zone& zone : zones) heights.push_back(zone.node->height());
  return heights;
}

class EnclosedTopology final : public Topology {
 public:
  explicit EnclosedTopology(std::shared_ptr<const Observable> observable)
      : observable_(std::move(observable)) {
    const PrecisionScope scope(topology::hardware_bits);
    for (const Face& face : faces_) topologies_.emplace_back(enclosures_, face);
  }

  [[nodiscard]] const Observable& observable() const override { return *observable_; }

  [[nodiscard]] std::vector<Contacts> contacts(const Interval& level, long bits) const override {
    std::vector<Contacts> all;
    all.reserve(faces_.size());
    for (const auto& face : topologies_) all.push_back(face.contacts(level, bits));
    return all;
  }

  /// A zone whose heights include zero may hold only e_min itself. It is refined until it lies
  /// below the highest level by more than every power of the mass that matters, and then dropped.
  [[nodiscard]] std::vector<CriticalLevel> critical_levels(long bits) const override {
    const PrecisionScope scope(topology::hardware_bits);
    const Interval floor =
        ldexp(highest_level(topology::rough_bits).lower(), -enclosures_.scale_bits());
    const auto choose = [&](const Node& node) {
      if (!node.is_zone() || (node.height().sign() == 0 && is_less(node.height(), floor)))
        return Step::drop;
      return node.is_sharp(bits) ? Step::keep : Step::descend;
    };
    std::vector<CriticalLevel> levels;
    for (std::size_t i = 0; i < faces_.size(); ++i) {
      for (const auto& [search, node] : refined(topologies_[i].zones(floor), choose))
        levels.push_back({node->height(), &faces_[i], &node->box()});
    }
    return levels;
  }

  [[nodiscard]] std::vector<Interval> critical_levels_near(const Interval& level,
                                                           long bits) const override {
    // A critical level at a relative distance of more than 2^−window_bits costs the integrals no
    // more than that many bits, so it need not be located.
    constexpr long window_bits = 4;
    const PrecisionScope scope(bits);
    const Interval reach = ldexp(level, -window_bits);
    const Interval window = level + hull(-reach, reach);
    std::vector<Zone> start = zones(window);
    for (const auto& face : topologies_)
      std::ranges::copy(face.cuts(level, bits), std::back_inserter(start));
    const Node* highest_other = nullptr;
    const auto choose = [&](const Node& node) {
      if (!node.is_zone()) return Step::drop;
      if (!node.meets(window)) {
        if (highest_other == nullptr ||
            is_less(highest_other->height().upper(), node.height().upper()))
          highest_other = &node;
        return Step::drop;
      }
      const bool is_clear = is_less(4 * node.height().width(), (node.height() - level).mignitude());
      return node.is_sharp(is_clear ? topology::rough_bits : bits) ? Step::keep : Step::descend;
    };
    std::vector<Interval> levels = heights_of(refined(start, choose));
    if (highest_other != nullptr) levels.push_back(highest_other->height());
    return levels;
  }

  /// Branch and bound, with a floor that falls until something is found above it.
  [[nodiscard]] Interval highest_level(long bits) const override {
    const PrecisionScope scope(bits + topology::hardware_bits);
    const long deepest = 64 * enclosures_.scale_bits();
    for (long octaves = 4; octaves < deepest; octaves *= 2) {
      const Interval floor = ldexp(Interval(1), -octaves);
      std::vector<Zone> open = zones(floor);
      std::ranges::sort(open, [](const Zone& a, const Zone& b) {
        return is_less(b.node->height().upper(), a.node->height().upper());
      });
      std::optional<Interval> highest;
      const auto choose = [&](const Node& node) {
        if (!node.is_zone() || is_less(node.height(), highest.value_or(floor))) return Step::drop;
        if (!node.is_sharp(bits)) return Step::descend;
        const bool is_above = !highest || is_less(*highest, node.height());
        highest = is_above ? node.height() : hull(*highest, node.height());
        return Step::drop;
      };
      refined(open, choose);
      if (highest) return *highest;
    }
    throw InputError("the shape does not rise above e_min when a gluon is emitted");
  }

  [[nodiscard]] int sign_on_side(const Face& face, std::size_t guard, const Box& point,
                                 long bits) const override {
    const auto is_own = [&](const auto& other) { return &other.view().face() == &face; };
    const topology::FaceView& view = std::ranges::find_if(topologies_, is_own)->view();
    if (view.touches_vanishing_side(guard, point)) return 0;
    return enclosures_.jet(view.guard(guard), point, {}, bits + enclosures_.scale_bits())
        .value.sign();
  }

 private:
  [[nodiscard]] std::vector<Zone> zones(const Interval& floor) const {
    std::vector<Zone> all;
    for (const auto& face : topologies_)
      std::ranges::copy(face.zones(floor), std::back_inserter(all));
    return all;
  }

  template <class Choose>
  static std::vector<Zone> refined(const std::vector<Zone>& zones, const Choose& choose) {
    std::vector<Zone> kept;
    topology::ZoneBudget budget;
    for (const Zone& zone : zones) descend(zone, choose, budget, kept);
    return kept;
  }

  std::shared_ptr<const Observable> observable_;
  topology::Enclosures enclosures_{*observable_};
  const std::vector<Face>& faces_ = observable_->faces();
  std::deque<topology::FaceTopology> topologies_;
};

}  // namespace

std::shared_ptr<const Topology> enclosed_topology(std::shared_ptr<const Observable> observable) {
  return std::make_shared<const EnclosedTopology>(std::move(observable));
}

}  // namespace hqshapes::detail
