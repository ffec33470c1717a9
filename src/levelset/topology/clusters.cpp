#include "levelset/topology/clusters.hpp"

#include <algorithm>

#include "levelset/topology/face_view.hpp"

namespace hqshapes::detail::topology {
namespace {

bool are_adjacent(const Box& a, const Box& b) {
  return std::ranges::none_of(
      both_axes, [&](std::size_t i) { return is_less(a[i], b[i]) || is_less(b[i], a[i]); });
}

}  // namespace

std::vector<Cluster> clusters_of(const std::vector<Zone>& zones) {
  std::vector<Cluster> clusters;
  for (std::vector<Zone> rest = zones; !rest.empty();) {
    Cluster& cluster = clusters.emplace_back(Cluster{{rest.back()}});
    rest.pop_back();
    for (std::size_t i = 0; i < cluster.zones.size(); ++i) {
      const Box& box = cluster.zones[i].node->box();
      const auto neighbours = std::partition(rest.begin(), rest.end(), [&](const Zone& zone) {
        return !are_adjacent(box, zone.node->box());
      });
      cluster.zones.insert(cluster.zones.end(), neighbours, rest.end());
      rest.erase(neighbours, rest.end());
      cluster.reaches_side =
          cluster.reaches_side ||
          std::ranges::any_of(all_sides, [&](const Side& side) { return side.touches(box); });
    }
  }
  return clusters;
}

}  // namespace hqshapes::detail::topology
