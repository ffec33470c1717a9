#include "physics/soft_edge.hpp"

#include <algorithm>
#include <numeric>

#include "formula/puiseux.hpp"
#include "levelset/proof/budget.hpp"
#include "levelset/topology/face_view.hpp"
#include "physics/scale_bits.hpp"
#include "physics/soft_logarithms.hpp"
#include "physics/unfit_shape.hpp"
#include "program/constant_sign.hpp"
#include "scalar/held_flags.hpp"

namespace hqshapes::detail {
namespace {

/// Enough to see which faces come near the side.
constexpr long rough_sector_bits = 12;

}  // namespace

SoftEdge::SoftEdge(const Recording& recording, ShapeDefinition shape, Mass mass)
    : shape_(std::move(shape)),
      mass_(std::move(mass)),
      scale_bits_(scale_bits(mass_) + 2 * recording.facts().longest_number),
      graph_(recording.graph()),
      halves_(recording.facts().is_symmetric ? 1 : 2) {}

std::shared_ptr<const SoftEdge> SoftEdge::find(const Recording& recording, program::NodeId y,
                                               const ShapeDefinition& shape, const Mass& mass,
                                               long test_bits) {
  const std::shared_ptr<SoftEdge> edge(new SoftEdge(recording, shape, mass));
  formula::Puiseux puiseux(edge->graph_, test_bits);
  edge->y_coefficient_ =
      formula::Algebra(edge->graph_).node_of(puiseux.leading_term(y).value().coefficient.whole);
  if (!edge->expand_guards(recording, puiseux) || !edge->expand_heights(puiseux)) return nullptr;
  // A face that is not safe may remain in doubt beside a zero of a guard. It counts as absent.
  edge->is_derived_ = puiseux.is_derived() && std::ranges::all_of(edge->faces_, &EdgeFace::is_safe);
  return edge;
}

bool SoftEdge::expand_guards(const Recording& recording, formula::Puiseux& puiseux) {
  formula::Algebra algebra(graph_);
  std::vector<program::NodeId> guards;
  for (const std::vector<Face>* faces : {&recording.faces(), &recording.zero_faces()}) {
    for (const Face& face : *faces) {
      if (kind_of(face.patch) != PatchKind::soft) continue;
      EdgeFace& own = faces_.emplace_back(EdgeFace{is_mirrored(face.patch), {}, program::no_node});
      if (faces == &recording.faces()) own.height = recording.functions()[face.height];
      for (const Guard& guard : face.guards) {
        const auto lead = puiseux.leading_term(recording.functions()[guard.function]);
        if (!lead) return false;
        const formula::Product& whole = lead->coefficient.whole;
        own.guards.push_back(static_cast<FunctionId>(guards.size()));
        guards.push_back(algebra.node_of({sgn(whole.coefficient), {0, 0}, whole.node}));
      }
    }
  }
  guards_.emplace(Observable::definition_of(graph_, guards));
  enclosures_.emplace(*guards_);
  return true;
}

bool SoftEdge::expand_heights(formula::Puiseux& puiseux) {
  for (const Sector& sector : sectors(rough_sector_bits)) {
    for (const std::size_t index : sector.faces) {
      EdgeFace& face = faces_[index];
      if (face.height == program::no_node || face.power != program::no_node) continue;
      const auto lead = puiseux.leading_term(face.height);
      if (!lead) return false;
      face.power = lead->exponent;
      face.coefficient = formula::Algebra(graph_).node_of(lead->coefficient.whole);
      face.is_safe = program::sign_of_constant(graph_, face.power) > 0;
    }
    check(sector);
  }
  return true;
}

std::vector<std::size_t> SoftEdge::faces_in(const Interval& span,
                                            const std::vector<std::size_t>& candidates) const {
  // A double zero of a guard takes twice the bits of the width.
  constexpr long step = 128;
  const long bits =
      (scale_bits_ - 2 * std::min(span.width().lower_exponent(), 0L)) / step * step + step;
  const PrecisionScope scope(bits);
  const Box box{0, span};
  const topology::Directions along{false, true};
  const auto fails = [&](FunctionId guard) {
    const topology::Expansion expansion(
        box, enclosures_->jet(guard, box, along, bits),
        enclosures_->jet(guard, centre_of(box), along, bits, topology::Order::first));
    const Interval& value = expansion.over.value;
    // A zero at an end of a monotonic guard changes no integral.
    const Interval& slope = expansion.over.slope[w_axis];
    if (value.sign() != 0 || slope.sign() == 0) return value.sign() < 0;
    const Box highest{0, slope.sign() > 0 ? span.upper() : span.lower()};
    const Interval top = enclosures_->jet(guard, highest, {}, bits).value;
    return top.sign() < 0 || top.is_zero();
  };
  std::vector<std::size_t> left = candidates;
  std::erase_if(left, [&](std::size_t i) { return std::ranges::any_of(faces_[i].guards, fails); });
  return left;
}

auto SoftEdge::sectors(long bits) const -> const std::vector<Sector>& {
  return sectors_.get(bits, [&] { return find_sectors(bits); });
}

/// By bisection. The faces cover the side, so one that is left alone in a stretch fills it. Each
/// search goes on from the rough one.
auto SoftEdge::find_sectors(long bits) const -> std::vector<Sector> {
  const HeldFlags held;
  const PrecisionScope scope(bits + precision_bits<double>());
  std::vector<Sector> open;
  if (bits > rough_sector_bits) open = sectors(rough_sector_bits);
  for (std::size_t half = 0; bits == rough_sector_bits && half < halves_; ++half) {
    open.push_back({unit_interval(), {}});
    for (std::size_t i = 0; i < faces_.size(); ++i) {
      if (faces_[i].is_mirrored == (half == 1)) open.back().faces.push_back(i);
    }
  }
  const Interval negligible = ldexp(Interval(1), -bits - scale_bits(mass_) / 4);
  proof::Budget budget(200 * (bits + scale_bits(mass_)), "cutting the soft edge into sectors");
  std::vector<Sector> found;
  while (!open.empty()) {
    budget.spend();
    Sector sector = std::move(open.back());
    open.pop_back();
    if (sector.faces.size() > 1) sector.faces = faces_in(sector.span, sector.faces);
    const bool is_tiny = is_less(ldexp(sector.span.width(), bits), sector.span.upper()) ||
                         is_less(sector.span.upper(), negligible);
    if (sector.faces.size() > 1 && !is_tiny) {
      for (const Interval& part : cut(sector.span)) open.push_back({part, sector.faces});
    } else if (!found.empty() && found.back().faces == sector.faces &&
               (found.back().span - sector.span).sign() == 0) {
      found.back().span = hull(found.back().span, sector.span);
    } else {
      found.push_back(std::move(sector));
    }
  }
  return found;
}

void SoftEdge::check(const Sector& sector) const {
  if (sector.faces.empty()) throw AccuracyError("the shape has no value for some soft gluons");
  if (sector.faces.size() == 1 && !faces_[sector.faces.front()].is_safe)
    refuse_shape(shape_, sees_soft_direction);
}

auto SoftEdge::checked_sectors() const -> const std::vector<Sector>& {
  const std::vector<Sector>& all = sectors(precision_rung(PrecisionScope::bits()));
  for (const Sector& sector : all) check(sector);
  return all;
}

template <class Value>
Ball SoftEdge::mean_of(const Value& value_on) const {
  const auto kind = [&](std::size_t i) {
    return faces_[i].is_seen() ? faces_[i].power : program::no_node;
  };
  const std::vector<Sector>& all = checked_sectors();
  const std::size_t any = all.front().faces.front();
  const auto is_alike = [&](const Sector& sector) {
    return std::ranges::all_of(sector.faces, [&](std::size_t i) { return kind(i) == kind(any); });
  };
  if (std::ranges::all_of(all, is_alike)) return value_on(faces_[any]);
  const SoftWeight weight(mass_);
  Ball sum;
  for (const Sector& sector : all) {
    Interval value(value_on(faces_[sector.faces.at(0)]));
    for (const std::size_t i : sector.faces) value = hull(value, Interval(value_on(faces_[i])));
    sum += value.ball() * weight.of(sector.span);
  }
  return sum / (static_cast<int>(halves_) * weight.of(unit_interval()));
}

Ball SoftEdge::inverse_power() const {
  return mean_of(
      [&](const EdgeFace& face) { return face.is_seen() ? 1 / graph_.value(face.power) : Ball(); });
}

Ball SoftEdge::seen_share() const {
  return mean_of([](const EdgeFace& face) { return Ball(face.is_seen() ? 1 : 0); });
}

Ball SoftEdge::soft_integral() const {
  const SoftWeight weight(mass_);
  const auto integral = [&](const Sector& sector, const EdgeFace& face) -> Ball {
    if (!face.is_seen()) return 0;
    const SoftLogarithm log_f(
        graph_, {{face.coefficient, 1 / graph_.value(face.power)}, {y_coefficient_, -1}});
    return sector.faces.size() == 1 ? log_f.integral(weight, sector.span)
                                    : log_f.bound_on_any_part(weight, sector.span);
  };
  Ball sum;
  for (const Sector& sector : checked_sectors()) {
    for (const std::size_t i : sector.faces) sum += integral(sector, faces_[i]);
  }
  return sum / static_cast<int>(halves_);
}

Ball SoftEdge::soft_function(const Ball& w, bool is_mirrored) const {
  const auto at_w = [&](program::NodeId node) {
    const Program function(graph_, std::span(&node, 1), Program::Style::as_written);
    return function.value(function.constants<Ball>(), Pair<Ball>{0, w});
  };
  std::vector<std::size_t> candidates;
  for (const Sector& sector : checked_sectors()) {
    if ((sector.span - Interval(w)).sign() != 0) continue;
    std::ranges::copy_if(sector.faces, std::back_inserter(candidates), [&](std::size_t i) {
      return faces_[i].is_mirrored == (is_mirrored && halves_ == 2);
    });
  }
  std::optional<Interval> all;
  for (const std::size_t i : candidates) {
    const EdgeFace& face = faces_[i];
    if (!face.is_seen())
      throw UndefinedError(
          "the shape does not see a soft gluon in this direction, so there is no f_e");
    const Interval value(pow(at_w(face.coefficient), 1 / graph_.value(face.power)) /
                         at_w(y_coefficient_));
    all = hull(all.value_or(value), value);
  }
  return all.value().ball();
}

}  // namespace hqshapes::detail
