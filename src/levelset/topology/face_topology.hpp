#pragma once

#include <deque>

#include "levelset/topology/area_search.hpp"
#include "levelset/topology/line_search.hpp"
#include "levelset/topology/topology.hpp"
#include "numerics/memo.hpp"

namespace hqshapes::detail::topology {

/// All the searches of one face.
class FaceTopology {
 public:
  FaceTopology(const Enclosures& enclosures, const Face& face);

  [[nodiscard]] const FaceView& view() const { return view_; }
  [[nodiscard]] Contacts contacts(const Interval& level, long bits) const;
  /// Rough zones that hold every critical point above `floor`.
  [[nodiscard]] const std::vector<Zone>& zones(const Interval& floor) const;
  /// The roots of the searches along the cuts that a level needs.
  [[nodiscard]] std::vector<Zone> cuts(const Interval& level, long bits) const;

 private:
  /// The zones of all the searches, refined to rough_bits wherever the height may exceed a floor.
  struct RoughZones {
    std::vector<Zone> all;
    std::vector<Zone> inner;     ///< those of the searches of the area
    std::vector<Zone> enclosed;  ///< one of each cluster of them that a level line can go round
  };

  /// A rim is a closed curve of a guard that bounds a plateau and meets no side.
  void find_rims();
  [[nodiscard]] const RoughZones& rough_zones(const Interval& floor) const;
  [[nodiscard]] RoughZones find_rough_zones(const Interval& floor) const;
  [[nodiscard]] std::vector<Zone> enclosed_zones(const Interval& level, long bits) const;
  static void add_brackets(const LineSearch& line, const Interval& level, long bits,
                           Contacts& found);
  /// The tiny boxes of a search through which a jump may pass above the level.
  [[nodiscard]] std::vector<Zone> boxes_on_jumps(const Search& search, GuardSet own_guards,
                                                 const Interval& level, long bits) const;
  [[nodiscard]] std::vector<Vertex> vertices_in(const Box& corner, const Interval& level,
                                                long bits) const;
  void add_vertices(const Interval& level, long bits, Contacts& found) const;

  FaceView view_;
  const ObservableFacts& facts_;
  GuardSet jumps_ = 0;
  std::deque<LineSearch> sides_;
  std::deque<Box> corner_points_;
  std::deque<CornerSearch> corners_;
  StationarySearch stationary_;
  std::deque<GuardSearch> tangencies_;
  std::deque<GuardSearch> crossings_;
  std::deque<JunctionSearch> junctions_;
  std::vector<std::pair<Box, std::size_t>> rims_;  ///< a point of each rim, and its guard
  Memo<long, RoughZones> rough_zones_;
  Memo<std::pair<const Node*, long>, std::unique_ptr<const LineSearch>> cuts_;
};

}  // namespace hqshapes::detail::topology
