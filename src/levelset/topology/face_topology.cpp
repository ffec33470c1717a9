#include "levelset/topology/face_topology.hpp"

#include <algorithm>
#include <bit>
#include <queue>

#include "hqshapes/errors.hpp"
#include "levelset/topology/clusters.hpp"

namespace hqshapes::detail::topology {
namespace {

Zone root_of(const Search& search) {
  return {&search, &search.root()};
}

/// Descends until each zone is clear of the level, or too sharp to be told from it.
auto towards(const Interval& level, long bits, Step if_clear) {
  return [&level, bits, if_clear](const Node& node) {
    if (!node.meets(level)) return if_clear;
    return node.is_zone() && !node.is_sharp(bits) ? Step::descend : Step::keep;
  };
}

/// Whether a box fixes a point to `bits`, or puts it that close to a side on the finest scale.
bool is_tiny(const Box& box, long bits, long scale_bits) {
  return std::ranges::all_of(box, [&](const Interval& side) {
    return !is_less(side.lower(), ldexp(side.width(), bits)) ||
           is_less(ldexp(side.upper(), bits + scale_bits), 1);
  });
}

/// Refines the zones of a search, highest first, until each is rough or lies below the floor. Those
/// that are still open after `most_steps` go into `unresolved`.
void search_roughly(const Search& search, const Interval& floor, long most_steps,
                    std::vector<Zone>& resolved, std::vector<Zone>& unresolved) {
  const auto is_lower = [](const Node* a, const Node* b) {
    return isfinite(a->height()) &&
           (!isfinite(b->height()) || is_less(a->height().upper(), b->height().upper()));
  };
  std::priority_queue<const Node*, std::vector<const Node*>, decltype(is_lower)> open(is_lower);
  open.push(&search.root());
  for (long steps = 0; !open.empty();) {
    const Node* node = open.top();
    open.pop();
    if (node->is_sharp(rough_bits) || is_less(node->height(), floor)) {
      resolved.push_back({&search, node});
    } else if (++steps > most_steps) {
      unresolved.push_back({&search, node});
    } else {
      for (const auto& child : search.children(*node)) {
        if (child->is_zone()) open.push(child.get());
      }
    }
  }
}

/// One zone of each search in each cluster that reaches no side. A closed level line can go round
/// only those.
std::vector<Zone> enclosed_among(const std::vector<Cluster>& clusters) {
  std::vector<Zone> enclosed;
  for (const Cluster& cluster : clusters) {
    // A cluster may hold several kinds of critical point, each of which can matter.
    for (const Zone& zone : cluster.zones) {
      const auto is_alike = [&](const Zone& other) { return other.search == zone.search; };
      if (!cluster.reaches_side && &*std::ranges::find_if(cluster.zones, is_alike) == &zone)
        enclosed.push_back(zone);
    }
  }
  return enclosed;
}

}  // namespace

FaceTopology::FaceTopology(const Enclosures& enclosures, const Face& face)
    : view_(enclosures, face), facts_(enclosures.facts()), stationary_(view_) {
  const PatchFacts& patch = enclosures.patch(face.patch);
  for (const Side& side : all_sides) {
    if (patch.starts_at_zero && side.along == w_axis && side.inwards > 0) continue;
    sides_.emplace_back(view_, side, side.position());
  }
  for (const int x : {0, 1}) {
    if (patch.starts_at_zero && x == 0) continue;
    for (const int w : {0, 1}) corners_.emplace_back(view_, corner_points_.emplace_back(Box{x, w}));
  }
  for (std::size_t i = 0; i < face.guards.size(); ++i) {
    if (face.guards[i].jump) jumps_ |= only(i);
    tangencies_.emplace_back(view_, i, GuardSearch::Target::tangencies);
    crossings_.emplace_back(view_, i, GuardSearch::Target::crossings);
    for (std::size_t j = 0; j < i; ++j) junctions_.emplace_back(view_, Pair<std::size_t>{j, i});
    // The outline takes the height for continuous where two patches meet at a fixed x.
    const auto lies_on = [&](int inwards) {
      return view_.vanishing_order(i, {w_axis, inwards}) > 0;
    };
    if (face.guards[i].jump &&
        ((patch.has_seam_at[0] && lies_on(1)) || (patch.has_seam_at[1] && lies_on(-1))))
      throw AccuracyError(
          "the shape jumps exactly on the seam of two patches; move the cut slightly");
  }
  if (face.is_plateau) find_rims();
}

/// A rim has no corner at which to start following it, and the height is constant along it. But any
/// other function has an extremum on a closed curve. So the search for tangencies runs with the
/// probe of the face in place of the height, and finds a point of each rim.
void FaceTopology::find_rims() {
  constexpr long rim_bits = 128;
  Face tilted = view_.face();
  tilted.height = tilted.probe;
  const FaceView view(view_.enclosures(), tilted);
  for (std::size_t guard = 0; guard < tilted.guards.size(); ++guard) {
    const GuardSearch search(view, guard, GuardSearch::Target::tangencies);
    std::vector<Zone> zones;
    ZoneBudget budget;
    const auto choose = [&](const Node& node) {
      if (!node.is_sharp(rough_bits) &&
          !is_less(node.height(), ldexp(Interval(1), -view.enclosures().scale_bits())))
        return Step::descend;
      if (std::ranges::any_of(all_sides,
                              [&](const Side& side) { return side.touches(node.box()); }) ||
          !node.is_sharp(rough_bits))
        return Step::drop;
      return node.is_sharp(rim_bits) ? Step::keep : Step::descend;
    };
    descend(root_of(search), choose, budget, zones);
    for (const Cluster& cluster : clusters_of(zones)) {
      rims_.emplace_back(cluster.zones.front().node->box(), guard);
      corners_.emplace_back(view_, rims_.back().first);
    }
  }
}

/// The floor is rounded down to a number 2^(−2^k), so that many levels share one result.
auto FaceTopology::rough_zones(const Interval& floor) const -> const RoughZones& {
  constexpr unsigned long least_octaves = 4;
  const long depth = std::max(2 - floor.lower_exponent(), 0L);
  const auto octaves =
      static_cast<long>(std::bit_ceil(std::max<unsigned long>(depth, least_octaves)));
  return rough_zones_.get(octaves, [&] {
    const PrecisionScope scope(hardware_bits);
    return find_rough_zones(ldexp(Interval(1), -octaves));
  });
}

auto FaceTopology::find_rough_zones(const Interval& floor) const -> RoughZones {
  // Towards zero the terms of the height may cancel, and the boxes would get ever smaller. So there
  // the search of the area stops early. The zones that it leaves open are kept like all others, and
  // refined if a level meets them.
  constexpr long most_steps = 50'000;
  constexpr long most_steps_if_cancelling = 2000;
  RoughZones found;
  std::vector<Zone> unresolved;
  for (const Search& search : sides_)
    search_roughly(search, floor, most_steps, found.all, unresolved);
  for (const Search& search : corners_)
    search_roughly(search, floor, most_steps, found.all, unresolved);
  const bool are_sides_complete = unresolved.empty();
  const auto search_area = [&](const Search& search) {
    search_roughly(search, floor, facts_.may_cancel ? most_steps_if_cancelling : most_steps,
                   found.inner, unresolved);
  };
  if (!view_.face().is_plateau) {
    if (facts_.may_be_stationary) search_area(stationary_);
    std::ranges::for_each(tangencies_, search_area);
  }
  std::ranges::for_each(junctions_, search_area);

  std::vector<Zone> inner = found.inner;
  inner.insert(inner.end(), unresolved.begin(), unresolved.end());
  const std::vector<Cluster> clusters = clusters_of(inner);
  found.enclosed = enclosed_among(clusters);
  found.inner.clear();
  for (const Cluster& cluster : clusters) {
    std::ranges::copy_if(cluster.zones, std::back_inserter(found.inner), [&](const Zone& zone) {
      return !cluster.reaches_side || !facts_.ridges_have_no_summit || zone.search != &stationary_;
    });
  }
  found.all.insert(found.all.end(), found.inner.begin(), found.inner.end());
  if (!are_sides_complete || (!unresolved.empty() && !facts_.may_cancel))
    throw AccuracyError("the critical points of the shape could not be isolated");
  return found;
}

const std::vector<Zone>& FaceTopology::zones(const Interval& floor) const {
  return rough_zones(floor).all;
}

std::vector<Zone> FaceTopology::enclosed_zones(const Interval& level, long bits) const {
  const RoughZones& rough = rough_zones(level);
  if (std::ranges::none_of(rough.inner, [&](const Zone& zone) { return zone.node->meets(level); }))
    return rough.enclosed;
  std::vector<Zone> zones;
  ZoneBudget budget;
  for (const Zone& zone : rough.inner)
    descend(zone, towards(level, bits, Step::keep), budget, zones);
  return enclosed_among(clusters_of(zones));
}

/// A closed level line goes round an extremum of the face, so a cut through that opens it.
std::vector<Zone> FaceTopology::cuts(const Interval& level, long bits) const {
  std::vector<Zone> roots;
  std::vector<Interval> positions;
  for (const Zone& zone : enclosed_zones(level, bits)) {
    const Interval& span = zone.node->box()[x_axis];
    const auto passes = [&](const Interval& x) { return !is_less(x, span) && !is_less(span, x); };
    if (view_.face().is_plateau || std::ranges::any_of(positions, passes)) continue;
    const PrecisionScope scope(bits);
    positions.push_back(cut_point(span));
    roots.push_back(root_of(*cuts_.get({zone.node, bits}, [&] {
      return std::make_unique<const LineSearch>(view_, Side{w_axis, 0}, positions.back());
    })));
  }
  return roots;
}

void FaceTopology::add_brackets(const LineSearch& line, const Interval& level, long bits,
                                Contacts& found) {
  std::vector<Zone> kept;
  ZoneBudget budget;
  descend(root_of(line), towards(level, bits, Step::drop), budget, kept);
  for (const Zone& zone : kept)
    found.brackets.push_back({&zone.node->box(), line.side().along, line.side().inwards});
}

std::vector<Zone> FaceTopology::boxes_on_jumps(const Search& search, GuardSet own_guards,
                                               const Interval& level, long bits) const {
  const auto choose = [&](const Node& node) {
    if (&node == &search.root()) return Step::descend;
    if (((node.open_guards() | own_guards) & jumps_) == 0 || is_less(node.height(), level))
      return Step::drop;
    return is_tiny(node.box(), bits, view_.enclosures().scale_bits()) ? Step::keep : Step::descend;
  };
  std::vector<Zone> kept;
  ZoneBudget budget;
  descend(root_of(search), choose, budget, kept);
  return kept;
}

/// A guard that is exactly zero in a corner keeps its sign along both sides, as far as their
/// searches can tell. Its curve may still end there.
std::vector<Vertex> FaceTopology::vertices_in(const Box& corner, const Interval& level,
                                              long bits) const {
  const auto value = [&](FunctionId f) {
    return view_.enclosures().jet(f, corner, {}, bits).value;
  };
  std::vector<Vertex> vertices;
  for (std::size_t guard = 0; guard < view_.face().guards.size(); ++guard) {
    const Interval there = value(view_.guard(guard));
    if (there.sign() < 0) return {};
    for (const Side& side : all_sides) {
      if (there.is_zero() && side.touches(corner))
        vertices.push_back({&corner, guard, Bracket{&corner, side.along, side.inwards}});
    }
  }
  if (!vertices.empty() && !is_less(level, value(view_.height()))) vertices.clear();
  return vertices;
}

void FaceTopology::add_vertices(const Interval& level, long bits, Contacts& found) const {
  const auto add = [&](const Vertex& vertex) {
    if ((jumps_ & only(vertex.guard)) != 0 &&
        !view_.touches_vanishing_side(vertex.guard, *vertex.box))
      found.vertices.push_back(vertex);
  };
  for (const LineSearch& line : sides_) {
    for (const auto& [search, node] : boxes_on_jumps(line, 0, level, bits)) {
      for (const std::size_t guard : members(node->open_guards()))
        add({&node->box(), guard, Bracket{&node->box(), line.side().along, line.side().inwards}});
    }
  }
  for (const JunctionSearch& junction : junctions_) {
    const auto [first, second] = junction.guards();
    for (const auto& [search, node] :
         boxes_on_jumps(junction, only(first) | only(second), level, bits)) {
      for (const auto& [own, other] : {std::pair{first, second}, {second, first}}) {
        if (!view_.touches_vanishing_side(other, node->box())) add({&node->box(), own, {}, other});
      }
    }
  }
  for (const Box& corner : corner_points_)
    std::ranges::for_each(vertices_in(corner, level, bits), add);
  for (const auto& [box, guard] : rims_) add({&box, guard});
  // A closed curve with a jump has no corner, so it is opened at an extremum of the height on it.
  for (const Zone& zone : enclosed_zones(level, bits)) {
    const auto* search = dynamic_cast<const GuardSearch*>(zone.search);
    if (search != nullptr && is_less(level, zone.node->height()))
      add({&zone.node->box(), search->guard()});
  }
}

Contacts FaceTopology::contacts(const Interval& level, long bits) const {
  Contacts found{&view_.face()};
  if (jumps_ != 0) add_vertices(level, bits, found);
  if (view_.face().is_plateau) return found;
  for (const LineSearch& line : sides_) add_brackets(line, level, bits, found);
  for (const Zone& cut : cuts(level, bits))
    add_brackets(static_cast<const LineSearch&>(*cut.search), level, bits, found);
  for (const GuardSearch& curve : crossings_) {
    std::vector<Zone> kept;
    ZoneBudget budget;
    descend(root_of(curve), towards(level, bits, Step::drop), budget, kept);
    for (const Zone& zone : kept)
      found.guard_boxes.push_back({&zone.node->box(), curve.guard(), zone.node->is_from_beyond()});
  }
  return found;
}

}  // namespace hqshapes::detail::topology
