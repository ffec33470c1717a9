#include "levelset/programs.hpp"

namespace hqshapes::detail {

class Programs::Builder {
 public:
  Builder(const Programs& programs, const ProgramKey& key)
      : observable_(programs.observable_), integrand_(programs.integrand_), key_(key) {}

  std::unique_ptr<const Program> build() && {
    std::vector<program::NodeId> nodes;
    for (const Expression& output : outputs()) nodes.push_back(output.node());
    return std::make_unique<const Program>(graph_, nodes, Program::Style::cheapened);
  }

 private:
  using Outputs = std::vector<Expression>;
  using Kind = ProgramKey::Kind;

  Expression function(FunctionId id) { return Expression::of(observable_.copy_into(graph_, id)); }

  Outputs outputs() {
    switch (key_.kind) {
      case Kind::value: return {function(key_.function)};
      case Kind::residual: return {function(key_.function) - level_};
      case Kind::slope: {
        const Expression value = function(key_.function);
        const Pair<Expression> gradient = gradient_of(value);
        return {value, gradient[x_axis], gradient[w_axis]};
      }
      case Kind::finest: {
        const Pair<FunctionId>& finest = observable_.patch(key_.patch).finest;
        return {function(finest[x_axis]), function(finest[w_axis])};
      }
      case Kind::newton:
      case Kind::on_arc: return on_arc();
      case Kind::on_side: return on_side();
      case Kind::finest_on_arc:
        return {integrand_->finest_on_arc(key_.patch, key_.axis, at_).value_or(0)};
      case Kind::finest_on_side:
        return {integrand_->finest_on({key_.patch, key_.axis, key_.order})};
      case Kind::moments: break;
    }
    return moments();
  }

  [[nodiscard]] Outputs with_bounds(Outputs values) const {
    const std::size_t count = values.size();
    for (std::size_t i = 0; key_.bounds && i < count; ++i)
      values.push_back(rounding_bound_of(values[i], *key_.bounds));
    return values;
  }

  /// The forms on the vector whose component along the axis is 1, and across it `tangent`.
  [[nodiscard]] Pair<Expression> forms(const Flux& flux, const Expression& tangent) const {
    Pair<Expression> sums;
    for (const auto& [factor, variable] : flux.form) {
      const Pair<Expression> gradient = gradient_of(variable);
      const Expression change = gradient[key_.axis] + gradient[1 - key_.axis] * tangent;
      for (std::size_t i = 0; i < sums.size(); ++i) sums[i] += factor[i] * change;
    }
    return sums;
  }

  Outputs on_arc() {
    const std::size_t across = 1 - key_.axis;
    const bool is_sampled = static_cast<bool>(observable_.sampler());
    // This comes first, so that the height finds the gradients of the kinematics known.
    const Flux flux = key_.kind == Kind::on_arc ? integrand_->flux(key_.patch, at_) : Flux();
    const Expression height = is_sampled ? level_ : function(key_.function);
    const Pair<Expression> gradient =
        is_sampled ? Pair<Expression>{Expression::input(3), Expression::input(4)}
                   : gradient_of(height);
    Outputs values;
    if (key_.kind == Kind::on_arc) {
      const Expression per_slope = 1 / gradient[across];
      const std::optional<FunctionId> weight = observable_.weight_on(key_.patch, key_.function);
      const Expression width = level_ * per_slope * (weight ? function(*weight) : 1);
      const Pair<Expression> form =
          key_.has_forms ? forms(flux, -gradient[key_.axis] * per_slope) : Pair<Expression>();
      // With the greater heights on its left, the line runs up in x but down in w.
      const int direction = key_.axis == x_axis ? 1 : -1;
      values = with_bounds({flux.density[0] * width, flux.density[1] * width, direction * form[0],
                            direction * form[1]});
    }
    values.insert(values.end(),
                  {gradient[across], height - level_, gradient[across] * at_[across]});
    return values;
  }

  Outputs on_side() {
    const Pair<Expression> form = forms(integrand_->flux(key_.patch, at_), 0);
    return with_bounds({0, 0, form[0], form[1]});
  }

  Outputs moments() {
    const Expression height =
        observable_.sampler() ? Expression::input(3) : function(key_.function);
    const Pair<Expression> density = integrand_->flux(key_.patch, at_).density;
    // The rounding of the height is known, so only that of the densities needs a bound.
    const Outputs factors = with_bounds({density[0], density[1]});
    Outputs values;
    for (std::size_t first = 0; first < factors.size(); first += 2) {
      Expression power = natural_power(height, key_.order);
      for (int i = 0; i < key_.orders; ++i, power = power * height)
        values.insert(values.end(), {factors[first] * power, factors[first + 1] * power});
      values.insert(values.end(), 2 * (orders_per_block - key_.orders), 0);
    }
    return values;
  }

  const Observable& observable_;
  const Integrand* integrand_;
  ProgramKey key_;
  program::Graph graph_;
  GraphScope scope_{graph_};
  Point<Expression> at_ = Expression::coordinates();
  Expression level_ = Expression::input(2);
};

const Program& Programs::operator[](const ProgramKey& key) const {
  return *programs_.get(key, [&] { return Builder(*this, key).build(); });
}

}  // namespace hqshapes::detail
