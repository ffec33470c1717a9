#include "physics/soft_logarithms.hpp"

#include "levelset/proof/gauss.hpp"
#include "levelset/topology/face_view.hpp"
#include "scalar/held_flags.hpp"

namespace hqshapes::detail {
namespace {

/// ρ dz/dw · log |f|, for one function f of w.
class WeightedLogarithm final : public proof::LineIntegrand {
 public:
  WeightedLogarithm(const program::Graph& graph, program::NodeId f, const SoftWeight& weight,
                    Interval span)
      : function_(Observable::definition_of(graph, {&f, 1})),
        weight_(weight),
        span_(std::move(span)) {}

  [[nodiscard]] const Interval& domain() const override { return span_; }

  [[nodiscard]] proof::Terms<Interval> range(const Interval& span) const override {
    const auto [highest, deficit] = bounds(span);
    const Interval weight = weight_.at(span);
    return {weight * highest - hull(0, weight) * deficit};
  }

  /// Two intervals h and d ≥ 0, such that log |f| is in h less a function ≥ 0 whose mean is below
  /// d. If the Taylor coefficient of order r is at least a in size on a span, then |f| < t on a
  /// part no longer than 4 (t/a)^(1/r) (Carbery, Christ and Wright, 1999, proposition 2.1). So on a
  /// length l the mean of log |f| is at least log a + r log(l/4) − r.
  [[nodiscard]] Pair<Interval> bounds(const Interval& span) const {
    const Box box{0, span};
    const topology::Directions along{false, true};
    const long bits = PrecisionScope::bits();
    const auto [over, centre] = topology::Expansion(
        box, enclosures_.jet(0, box, along, bits),
        enclosures_.jet(0, centre_of(box), along, bits, topology::Order::first));
    const Interval highest = log(over.value.magnitude());
    if (over.value.sign() != 0) return {hull(log(over.value.mignitude()), highest), 0};
    const int order = over.slope[w_axis].sign() != 0 ? 1 : 2;
    const Interval coefficient = order == 1 ? over.slope[w_axis] : over.curvature[2] / 2;
    const Interval least_mean = log(coefficient.mignitude()) + order * (log(span.width() / 4) - 1);
    return {highest, hull(0, highest - least_mean)};
  }

  [[nodiscard]] std::unique_ptr<proof::Continuation> continuation_from(
      const Interval& point) const override {
    return std::make_unique<Branch>(*this,
                                    value(Disc(point.ball())).diameter().is_negative() ? -1 : 1);
  }

 private:
  class Branch final : public proof::Continuation {
   public:
    Branch(const WeightedLogarithm& whole, int sign) : whole_(whole), sign_(sign) {}

    std::optional<proof::Terms<Disc>> continue_to(const Disc& disc) override { return at(disc); }
    [[nodiscard]] proof::Terms<Disc> at(const Disc& point) const override {
      return {whole_.weight_.at(point) * log(sign_ * whole_.value(point))};
    }

   private:
    const WeightedLogarithm& whole_;
    int sign_;
  };

  [[nodiscard]] Disc value(const Disc& w) const {
    return function_.program(0).value(constants_, Pair<Disc>{0, w});
  }

  Observable function_;
  topology::Enclosures enclosures_{function_};
  std::vector<Disc> constants_ = function_.program(0).constants<Disc>();
  const SoftWeight& weight_;
  Interval span_;
};

}  // namespace

/// A primitive of ρ is (1 − 2m²) log(z/(1 − z)) + m²/z − m²/(1 − z).
Ball SoftWeight::of(const Interval& span) const {
  const auto primitive = [&](const Interval& w) {
    const Ball z = mass_.z_minus + mass_.v * square(w.ball()) / 2;
    return (1 - 2 * mass_.m2) * log(z / (1 - z)) + mass_.m2 * (1 / z - 1 / (1 - z));
  };
  return primitive(span.upper()) - primitive(span.lower());
}

SoftLogarithm::SoftLogarithm(const program::Graph& graph,
                             const std::vector<std::pair<program::NodeId, Ball>>& terms)
    : graph_(graph) {
  for (const auto& [id, factor] : terms) add(id, factor);
  std::erase_if(factors_, [](const auto& entry) { return entry.second.is_zero(); });
}

void SoftLogarithm::add(program::NodeId id, const Ball& factor) {
  using program::Operation;
  const program::Node& node = graph_[id];
  if (node.is_constant) {
    constant_ += factor * log(abs(graph_.value(id)));
  } else if (node.operation == Operation::multiply || node.operation == Operation::divide) {
    add(node.first, factor);
    add(node.second, node.operation == Operation::multiply ? factor : -factor);
  } else if (node.operation == Operation::sqrt) {
    add(node.first, factor / 2);
  } else if (node.operation == Operation::pow) {
    add(node.first, factor * graph_.value(node.second));
  } else {
    factors_[id] += factor;
  }
}

Ball SoftLogarithm::integral(const SoftWeight& weight, const Interval& span) const {
  const HeldFlags held;
  const long bits = PrecisionScope::bits();
  Ball sum = constant_ * weight.of(span);
  // Beside a double zero the terms of a function may cancel by as many bits again.
  const PrecisionScope scope(2 * bits + 32);
  for (const auto& [id, factor] : factors_) {
    std::vector<std::unique_ptr<proof::LineIntegrand>> integrand;
    integrand.push_back(std::make_unique<WeightedLogarithm>(graph_, id, weight, span));
    proof::Budget nodes(100'000 + 4 * bits * bits, "the integral along the soft edge");
    sum += factor * proof::enclose_integrals(integrand, 1, bits, nodes).front();
  }
  return sum;
}

Ball SoftLogarithm::bound_on_any_part(const SoftWeight& weight, const Interval& span) const {
  const HeldFlags held;
  const PrecisionScope scope(2 * PrecisionScope::bits() + 32);
  Interval mean_size(abs(constant_));
  for (const auto& [id, factor] : factors_) {
    const auto [highest, deficit] = WeightedLogarithm(graph_, id, weight, span).bounds(span);
    mean_size = mean_size + Interval(abs(factor)) * (highest.magnitude() + deficit);
  }
  return Ball().widened((span.width() * weight.at(span) * mean_size).ball());
}

}  // namespace hqshapes::detail
