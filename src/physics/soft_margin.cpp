#include "physics/soft_margin.hpp"

#include <algorithm>

#include "formula/algebra.hpp"
#include "hqshapes/errors.hpp"
#include "levelset/topology/face_view.hpp"
#include "physics/scale_bits.hpp"
#include "scalar/held_flags.hpp"

// The rest is ∫ dy/y of the change in ∫ M dz between y and 0, over the z whose height is not zero.
// With s = z(1 − z) ≥ m², both |M| and |∂M/∂y| are below 3/m². For x ≤ 1/2 in the soft patch, a
// fixed w moves by less than 2y/v in z, dz ≤ v w dw, and y ≥ σx for σ = v/2 times the length of the
// patch in the light-cone momentum. It remains to bound the set of w in which a guard has changed
// its sign between x = 0 and x.
namespace hqshapes::detail {
namespace {

using topology::Jet;

/// One stretch of w in which that set is no longer than factor · x^power, in units of dz/v.
struct Drift {
  Interval factor;
  mpq_class power;
};

/// A guard, in the coordinates that show how its curve reaches the side x = 0.
class GuardNearEdge {
 public:
  GuardNearEdge(program::Graph& graph, program::NodeId guard, long bits)
      : graph_(graph), guard_(guard), bits_(bits) {
    for (const program::NodeId id : graph.ancestry(guard)) {
      const program::Node& node = graph[id];
      if (node.first != graph.input(x_axis)) continue;
      if (node.operation == program::Operation::sqrt) root_ = lcm(root_, 2);
      if (node.operation == program::Operation::pow && graph.number(node.second) != nullptr)
        root_ = lcm(root_, graph.number(node.second)->get_den());
    }
  }

  /// On a box, whose first coordinate runs up to 2^−halvings in x.
  [[nodiscard]] Jet<Interval> jet(long halvings, const Interval& span) {
    const Interval reach = ldexp(Interval(1), -halvings / root_.get_si());
    return jet_of({1, {root_, 0}}, {hull(0, reach), span});
  }

  /// The curve crosses the side at an angle, in t = x^(1/root).
  [[nodiscard]] std::optional<Drift> crossing(const Jet<Interval>& jet) const {
    const Interval ratio = jet.slope[x_axis].magnitude() / jet.slope[w_axis].mignitude();
    if (!isfinite(ratio)) return std::nullopt;
    return Drift{2 * ratio, mpq_class(1, root_)};
  }

  /// The curve runs into the corner w = 0, as that of soft drop does. If the guard keeps its sign
  /// for x = t wⁿ and all t up to 1, it changes it only where w < x^(1/n).
  [[nodiscard]] std::optional<Drift> corner(const Interval& span) {
    if (!span.lower().is_zero()) return std::nullopt;
    for (const int n : {1, 2, 3, 4, 6, 8, 12, 24}) {
      const formula::Product x{1, {1, n}};
      if (jet_of(x, {unit_interval(), 0}).value.sign() == 0) continue;
      if (jet_of(x, {unit_interval(), span}).value.sign() == 0) break;
      return Drift{1, mpq_class(2) / n};
    }
    return std::nullopt;
  }

 private:
  /// With a product of powers in place of x, and without the powers that then divide out.
  Jet<Interval> jet_of(const formula::Product& x, const Box& box) {
    auto& entry = substituted_[x.powers];
    if (!entry) {
      formula::Algebra algebra(graph_);
      const formula::Product whole = algebra.with_x(guard_, x).whole;
      const program::NodeId bare = algebra.node_of({sgn(whole.coefficient), {0, 0}, whole.node});
      entry = std::make_unique<Function>(Observable::definition_of(graph_, {&bare, 1}));
    }
    const auto jet_on = [&](const Box& part) {
      return entry->enclosures.jet(0, part, topology::both_directions, bits_);
    };
    return topology::Expansion(box, jet_on(box), jet_on(centre_of(box))).over;
  }

  struct Function {
    explicit Function(Observable::Definition definition) : observable(std::move(definition)) {}

    Observable observable;
    topology::Enclosures enclosures{observable};
  };

  program::Graph& graph_;
  program::NodeId guard_;
  long bits_;
  mpz_class root_ = 1;
  std::map<Pair<mpq_class>, std::unique_ptr<Function>> substituted_;
};

class DriftSearch {
 public:
  explicit DriftSearch(const Recording& recording, long bits) : graph_(recording.graph()) {
    for (const Face& face : recording.zero_faces()) {
      if (kind_of(face.patch) != PatchKind::soft) continue;
      std::vector<GuardNearEdge>& guards = faces_.emplace_back();
      for (const Guard& guard : face.guards)
        guards.emplace_back(graph_, recording.functions()[guard.function], bits);
    }
  }

  /// All the drifts for x up to 2^−halvings; nothing if some guard is still in doubt.
  std::optional<std::vector<Drift>> run(long halvings) {
    std::vector<Drift> drifts;
    for (std::vector<GuardNearEdge>& face : faces_) {
      long steps_left = 200 + 4 * halvings;
      if (!cover(face, halvings, unit_interval(), steps_left, drifts)) return std::nullopt;
    }
    return drifts;
  }

 private:
  static bool cover(std::vector<GuardNearEdge>& face, long halvings, const Interval& span,
                    long& steps_left, std::vector<Drift>& drifts) {
    InterruptionScope::poll();
    std::vector<std::optional<Drift>> own;
    for (GuardNearEdge& guard : face) {
      const Jet<Interval> jet = guard.jet(halvings, span);
      if (jet.value.sign() < 0) return true;
      if (jet.value.sign() > 0) continue;
      own.push_back(guard.crossing(jet));
      if (!own.back()) own.back() = guard.corner(span);
    }
    if (std::ranges::all_of(own, [](const auto& drift) { return drift.has_value(); })) {
      for (const std::optional<Drift>& drift : own) drifts.push_back(drift.value());
      return true;
    }
    return --steps_left > 0 && std::ranges::all_of(cut(span), [&](const Interval& part) {
      return !part.is_point() && cover(face, halvings, part, steps_left, drifts);
    });
  }

  program::Graph graph_;
  std::vector<std::vector<GuardNearEdge>> faces_;
};

}  // namespace

SoftMargin soft_margin(const Recording& recording, const Mass& mass, const Ball& tolerance) {
  const long finest = 2 * scale_bits(mass) + 4 * recording.facts().longest_number;
  const HeldFlags held;
  const PrecisionScope scope(finest + precision_bits<double>());
  DriftSearch search(recording, PrecisionScope::bits());
  std::optional<std::vector<Drift>> drifts;
  long halvings = scale_bits(mass);
  for (; !(drifts = search.run(halvings)); halvings *= 2) {
    if (halvings > finest)
      throw AccuracyError(
          "the rim of the region where e = e_min cannot be enclosed at the soft edge");
  }

  const MassConstants<Ball> constants(mass);
  const Ball length =
      cover_phase_space<Ball>(mass).front().event(Ball(1), Ball(0)).slow.cone.below_soft;
  const Ball sigma = length * constants.v / 2;
  for (;; halvings += 8) {
    // Below this level x is below 2^−halvings. Each drift brings two ends to the set of z.
    const long octaves = halvings + 2 - sigma.exponent();
    Ball sum = ldexp(1 + 4 * static_cast<long>(2 * drifts->size() + 1) / constants.v, -octaves);
    for (const auto& [factor, power] : *drifts) {
      const Ball exponent{Exact(power)};
      sum += constants.v * factor.ball() * pow(Ball(2), -halvings * exponent) / exponent;
    }
    // There are two halves of phase space.
    const Ball rest = 2 * 3 / constants.m2 * sum;
    if ((rest - tolerance).is_negative())
      return {Exact(mpq_class(1, mpz_class(1) << static_cast<unsigned>(octaves))), rest};
  }
}

}  // namespace hqshapes::detail
