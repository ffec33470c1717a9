#include "physics/stretch.hpp"

namespace hqshapes::detail {
namespace {

Expression root_of(const Expression& value, int degree) {
  if (degree == 1 || value.is_zero()) return value;
  return degree == 2 ? sqrt(value) : pow(value, Expression(1) / degree);
}

class StretchedIntegrand final : public Integrand {
 public:
  StretchedIntegrand(std::unique_ptr<const Integrand> plain, const Pair<int>& powers)
      : plain_(std::move(plain)), powers_(powers) {}

  // An integrand takes its Jacobians from the gradients of what it is given.
  [[nodiscard]] Flux flux(PatchId patch, const Point<Expression>& at) const override {
    return plain_->flux(patch, unstretched(at, powers_));
  }
  [[nodiscard]] Flux flux_for_proof(PatchId patch, const Point<Expression>& at,
                                    const Expression& fraction) const override {
    return plain_->flux_for_proof(patch, unstretched(at, powers_), fraction);
  }
  [[nodiscard]] Closure closure(PatchId patch, const Point<Expression>& at) const override {
    return plain_->closure(patch, unstretched(at, powers_));
  }

  [[nodiscard]] Expression finest_on(const PatchSide& side) const override {
    return root_of(plain_->finest_on(side), powers_[side.along]);
  }
  [[nodiscard]] std::optional<Expression> finest_on_arc(
      PatchId patch, std::size_t axis, const Point<Expression>& at) const override {
    const auto finest = plain_->finest_on_arc(patch, axis, unstretched(at, powers_));
    return finest ? std::optional(root_of(*finest, powers_[axis])) : std::nullopt;
  }

  [[nodiscard]] std::vector<Border> borders(PatchId patch) const override {
    return plain_->borders(patch);
  }
  [[nodiscard]] bool may_cancel() const override { return plain_->may_cancel(); }
  [[nodiscard]] Pair<Ball> form_scale() const override { return plain_->form_scale(); }

 private:
  std::unique_ptr<const Integrand> plain_;
  Pair<int> powers_;
};

}  // namespace

Observable::Definition stretched(Observable::Definition plain, const Pair<int>& powers) {
  using program::Operation;
  const program::Graph source = std::exchange(plain.graph, {});
  const GraphScope scope(plain.graph);
  std::vector<program::NodeId> images(source.size(), program::no_node);
  const auto power_of = [&](const program::Node& input, const mpq_class& exponent) {
    const auto axis = static_cast<std::size_t>(input.index);
    const mpq_class whole = exponent * powers.at(axis);
    const Expression base = Expression::input(axis);
    constexpr int most_products = 64;
    return (whole.get_den() == 1 && whole <= most_products
                ? natural_power(base, static_cast<int>(whole.get_d()))
                : pow(base, Expression(Exact(whole))))
        .node();
  };
  for (const program::NodeId id : source.ancestry(plain.functions)) {
    const program::Node& node = source[id];
    const bool is_of_input = node.first != program::no_node &&
                             source[node.first].operation == Operation::input &&
                             powers.at(static_cast<std::size_t>(source[node.first].index)) > 1;
    if (node.operation == Operation::input) {
      images[id] = power_of(node, 1);
    } else if (is_of_input && node.operation == Operation::sqrt) {
      images[id] = power_of(source[node.first], mpq_class(1, 2));
    } else if (is_of_input && node.operation == Operation::pow) {
      images[id] = power_of(source[node.first], *source.number(node.second));
    } else {
      images[id] = plain.graph.image_of(source, id, images);
    }
  }
  for (program::NodeId& function : plain.functions) function = images[function];
  for (auto& [id, patch] : plain.patches) {
    for (const std::size_t axis : both_axes) {
      const Expression finest = Expression::of(plain.functions[patch.finest[axis]]);
      patch.finest[axis] = static_cast<FunctionId>(plain.functions.size());
      plain.functions.push_back(root_of(finest, powers[axis]).node());
    }
    if (patch.flat_from) patch.flat_from = pow(*patch.flat_from, Ball(1) / powers[x_axis]);
  }
  plain.facts.stretch = powers;
  plain.facts.rounding += powers[x_axis] + powers[w_axis];
  for (const std::size_t axis : both_axes) {
    if (powers[axis] > 1) plain.facts.edge_powers[axis] = 0;
  }
  return plain;
}

std::unique_ptr<const Integrand> stretched(std::unique_ptr<const Integrand> plain,
                                           const Pair<int>& powers) {
  if (powers == Pair<int>{1, 1}) return plain;
  return std::make_unique<const StretchedIntegrand>(std::move(plain), powers);
}

}  // namespace hqshapes::detail
