#include "levelset/topology/search.hpp"

#include <algorithm>

#include "hqshapes/errors.hpp"
#include "numerics/interruption.hpp"
#include "scalar/held_flags.hpp"

namespace hqshapes::detail::topology {
namespace {

/// Twice the precision at which the engine gives up on telling two levels apart.
constexpr long most_search_bits = 1L << 20;

/// The greatest n for which 2ⁿ small < large, for two points that are not negative.
long halvings_between(const Interval& small, const Interval& large) {
  if (!isfinite(small) || large.sign() <= 0) return no_exponent;
  if (small.is_zero()) return -no_exponent;
  const long most = large.ball().exponent() - small.ball().exponent();
  return is_less(ldexp(small, most), large) ? most : most - 1;
}

[[noreturn]] void give_up() {
  throw AccuracyError("the critical points of the shape near this level could not be isolated");
}

}  // namespace

Part Part::with_box(Box other) const {
  Part part = *this;
  part.box = std::move(other);
  part.on_curve = nullptr;
  part.curve_bits = 0;
  return part;
}

Part Part::with_more_bits() const {
  Part part = *this;
  part.bits = std::max(2 * bits, 128L);
  return part;
}

std::vector<Part> Part::halves(std::size_t axis) const {
  const auto [low, high] = cut(box, axis);
  if (low[axis].is_point() || high[axis].is_point()) return {with_more_bits()};
  std::vector parts{with_box(low), with_box(high)};
  for (Part& part : parts) {
    part.last_cut = axis;
    ++part.cuts;
  }
  return parts;
}

Node::Node(Box box, Finding finding)
    : box_(std::move(box)),
      finding_(std::move(finding)),
      sharp_bits_(halvings_between(height().width(), height().mignitude())) {
  if (open_guards() == 0) return;
  // With an open guard the box may lie outside the face, so it must be small as well. The height is
  // quadratic at a critical point, so sides of 2^(−n/2) correspond to heights that agree to n bits.
  for (const Interval& side : box_)
    sharp_bits_ = std::min(sharp_bits_, 2 * halvings_between(side.width(), 1) + 1);
}

const Children& Search::children(const Node& zone) const {
  return zone.children_.get({}, [&] { return make_children(zone); });
}

Children Search::make_children(const Node& zone) const {
  InterruptionScope::poll();
  const HeldFlags held;
  Children children;
  for (Part part : zone.finding_.parts) {
    if (std::max(part.bits, part.curve_bits) > most_search_bits) give_up();
    const PrecisionScope scope(part.bits);
    part.is_thorough = part.is_thorough || zone.is_sharp(rough_bits);
    Finding finding = examine(part);
    const bool is_never_positive = isfinite(finding.height) && finding.height.upper().sign() <= 0;
    if (finding.kind == BoxKind::empty || is_never_positive) continue;
    children.push_back(std::make_unique<const Node>(std::move(part.box), std::move(finding)));
  }
  return children;
}

void ZoneBudget::spend() {
  // So many zones take about a second in doubles, and about a minute in wide intervals.
  constexpr long most_zones = 50'000;
  if (++spent_ > most_zones) give_up();
}

}  // namespace hqshapes::detail::topology
