#include "hqshapes/monte_carlo.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "evaluate/calculator.hpp"
#include "hqshapes/limits.hpp"
#include "hqshapes/phase_space.hpp"
#include "numerics/parallel.hpp"
#include "numerics/random.hpp"
#include "physics/definitions.hpp"
#include "physics/formula_variables.hpp"
#include "physics/tensor.hpp"
#include "scalar/environment.hpp"

namespace hqshapes {
namespace {

using detail::Ball;

/// Each block of events has its own random stream, so threads cannot change the result.
constexpr std::uint64_t block_size = 1U << 14U;

struct WeightedEvent {
  Momenta<double> momenta;
  PerCurrent<double> weight;
};

/// The axis that maximises Σ |p·n| lies along a signed sum of the momenta; this tries them all.
Vector3<double> best_axis(const Momenta<double>& event) {
  const auto& [a, b, c] = event.particles;
  Vector3<double> best;
  for (const double s : {1, -1}) {
    for (const double t : {1, -1}) {
      const Vector3<double> sum{a.momentum.x + s * b.momentum.x + t * c.momentum.x,
                                a.momentum.y + s * b.momentum.y + t * c.momentum.y,
                                a.momentum.z + s * b.momentum.z + t * c.momentum.z};
      if (dot(sum, sum) > dot(best, best)) best = sum;
    }
  }
  const double length = norm(best);
  return {best.x / length, best.y / length, best.z / length};
}

/// The cross section per du dw for a beam from a random direction, times the polynomial in its
/// cosine to the axis that picks out one angular part.
PerCurrent<double> seen_by_beam(const Momenta<double>& event, double mass_squared,
                                const MonteCarloSettings& settings, detail::Random& random) {
  const double height = 2 * random.uniform() - 1;
  const double azimuth = 2 * std::numbers::pi * random.uniform();
  const double radius = std::sqrt(1 - height * height);
  const Vector3<double> beam{radius * std::cos(azimuth), radius * std::sin(azimuth), height};
  const Vector3<double>& quark = event.particles[0].momentum;
  const double cosine =
      settings.axis == EventAxis::quark
          ? dot(beam, quark) / norm(quark)
          : dot(beam, event.thrust_axis) * std::copysign(1.0, dot(quark, event.thrust_axis));
  const detail::HadronicTensor<double> tensor(event, mass_squared);
  PerCurrent<double> weight;
  for (const Current current : both_currents) {
    weight[current] =
        1.5 * (settings.angular == Angular::forward_backward
                   ? 2 * cosine * tensor.forward_backward(beam)
                   : (2 - 5 * cosine * cosine) *
                         (tensor.trace(current) - tensor.longitudinal(current, beam)));
  }
  return weight;
}

/// The density is 1/√(y z(1 − z)): dense where gluons are soft or collinear, yet with no cut.
WeightedEvent generate(const PhaseSpace<double>& space, const MonteCarloSettings& settings,
                       detail::Random& random) {
  const double edge = std::asin(std::sqrt(space.z_min()));
  const double opening = std::numbers::pi / 2 - 2 * edge;
  while (true) {
    const double angle = edge + opening * random.uniform();
    const double z = detail::square(std::sin(angle));
    const double root = random.uniform();
    const double y = space.y_max(z) * root * root;
    if (!space.contains(y, z)) continue;  // by rounding, on the very edge
    const double measure = opening * std::sin(2 * angle) * 2 / root;
    WeightedEvent event{space.momenta(y, z), {}};
    event.momenta.thrust_axis = best_axis(event.momenta);
    if (settings.angular == Angular::total) {
      for (const Current current : both_currents)
        event.weight[current] = measure * space.matrix_element(current, y, z);
    } else {
      const auto [vector, axial] =
          seen_by_beam(event.momenta, space.z_min() * space.z_max(), settings, random);
      event.weight = {measure * y * y * vector, measure * y * y * axial};
    }
    return event;
  }
}

struct Sums {
  double weights = 0;
  double squares = 0;

  void add(const Sums& other) {
    weights += other.weights;
    squares += other.squares;
  }
};

/// Evaluates shapes and formulas on one event, by their plain definitions.
struct ValueOnEvent {
  double operator()(const Exact& number) const { return number.rational().get_d(); }
  double operator()(const detail::BuiltIn& shape) const {
    return detail::defined_value(shape, event, *this);
  }

  double operator()(const detail::Formula& formula) const {
    return formula.evaluate(detail::variables_of(event, mass, std::numbers::pi), *this, *this);
  }

  double operator()(const detail::ShapeDefinition& shape) const {
    if (shape.formula) return (*this)(*shape.formula);
    // The bin of e_min takes its content from R₁, so any value that is no higher will do.
    if (shape.is_groomed() && !detail::Definition<double>(event, shape.scheme)
                                   .passes_soft_drop((*this)(shape.z_cut), (*this)(shape.beta)))
      return 0;
    return (*this)(static_cast<const detail::BuiltIn&>(shape));
  }

  const Momenta<double>& event;
  double mass;
};

detail::Recipe recipe_of(const MonteCarloSettings& settings) {
  const Settings plain{.angular = settings.angular,
                       .axis = settings.axis,
                       .boson = settings.boson,
                       .yukawa = settings.yukawa,
                       .yukawa_scale = settings.yukawa_scale,
                       .weight = settings.weight,
                       .cut = settings.cut};
  return detail::recipe_from(plain, detail::Accuracy::of_double());
}

class Histogram {
 public:
  Histogram(const Binning& binning, const Mass& mass, const MonteCarloSettings& settings)
      : shape_(binning.shape),
        mass_(std::sqrt(mass.squared().rational().get_d())),
        sums_(binning.edges.size() + 1) {
    if (!shape_.definition().is_plain() && !shape_.definition().formula)
      throw InputError("the Monte Carlo takes only formulas and the built-in shapes");
    if (binning.edges.size() < 2) throw InputError("a histogram needs at least two edges");
    const detail::Calculator exact(shape_, mass, recipe_of(settings));
    const long bits = exact.accuracy().bits();
    const Abscissa* last = nullptr;
    for (const Abscissa& edge : binning.edges) {
      if (last != nullptr && !exact.emission().is_below(*last, edge))
        throw InputError("the edges of a bin must rise");
      last = &edge;
      const Ball level = exact.emission().level(edge, bits);
      if (!level.is_positive()) ++edges_up_to_minimum_;
      edges_.push_back(detail::from_ball<double>(exact.constants().minimum(bits) + level));
    }
    const auto [vector, axial] = detail::Calculator(shape_, mass, exact.recipe().unweighted())
                                     .constant(detail::Quantity::r1);
    total_ = {detail::from_ball<double>(vector), detail::from_ball<double>(axial)};
    weight_ = exact.shape().definition().event_weight;
    born_weight_ = detail::from_ball<double>(exact.born_weight(bits));
  }

  /// The bin of e_min has w₀ R₁, plus the integral of w within it less that of w₀ over all events.
  void fill(const WeightedEvent& event) {
    if (shape_.definition().is_correlation()) return fill_with_pairs(event);
    const ValueOnEvent value{event.momenta, mass_};
    const auto slot = std::max(
        edges_up_to_minimum_,
        static_cast<std::size_t>(std::ranges::upper_bound(edges_, value(shape_.definition())) -
                                 edges_.begin()));
    const double weight = weight_ ? weight_->evaluate<double>(value) : 1;
    const bool is_at_minimum = slot == edges_up_to_minimum_;
    if (!is_at_minimum) add_to(slot, weight, event);
    add_to(edges_up_to_minimum_, (is_at_minimum ? weight : 0) - born_weight_, event);
  }

  void add(const Histogram& other) {
    for (std::size_t i = 0; i < sums_.size(); ++i) {
      for (const Current current : both_currents) sums_[i][current].add(other.sums_[i][current]);
    }
  }

  [[nodiscard]] std::vector<Result<double>> contents(double events) const {
    std::vector<Result<double>> bins;
    for (std::size_t slot = 1; slot < edges_.size(); ++slot) {
      bins.push_back(
          {content(slot, Current::vector, events), content(slot, Current::axial, events)});
    }
    return bins;
  }

 private:
  /// How much of the Born weight of the correlation lies above an edge.
  static double born_above(double edge) {
    return (static_cast<int>(edge <= 0) + static_cast<int>(edge < 1)) / 2.0;
  }

  /// Each bin gets the weight of its pairs, less what the Born event would give it.
  void fill_with_pairs(const WeightedEvent& event) {
    const detail::Definition<double> definition(event.momenta, shape_.definition().scheme);
    const auto excess = [&](double edge) {
      return edge <= 0 || edge >= 1 ? 0 : definition.pairs_above(edge) - born_above(edge);
    };
    for (std::size_t slot = 1; slot < edges_.size(); ++slot) {
      add_to(slot, excess(edges_[slot - 1]) - excess(edges_[slot]), event);
    }
  }

  void add_to(std::size_t slot, double factor, const WeightedEvent& event) {
    for (const Current current : both_currents) {
      const double term = factor * event.weight[current];
      sums_[slot][current].add({term, term * term});
    }
  }

  [[nodiscard]] Estimate<double> content(std::size_t slot, Current current, double events) const {
    if (slot < edges_up_to_minimum_) return {};
    const bool is_of_pairs = shape_.definition().is_correlation();
    const bool holds_minimum = !is_of_pairs && slot == edges_up_to_minimum_;
    const Sums& sums = sums_[slot][current];
    const double mean = sums.weights / events;
    const double error =
        std::sqrt(std::max(sums.squares / events - mean * mean, 0.0) / (events - 1));
    if (is_of_pairs)
      return {mean + total_[current] * (born_above(edges_[slot - 1]) - born_above(edges_[slot])),
              error};
    return {holds_minimum ? born_weight_ * total_[current] + mean : mean, error};
  }

  Shape shape_;
  std::shared_ptr<const detail::EventWeight> weight_;
  double born_weight_ = 1;
  double mass_;
  std::vector<double> edges_;
  std::size_t edges_up_to_minimum_ = 0;
  PerCurrent<double> total_;
  std::vector<PerCurrent<Sums>> sums_;  ///< with one slot below all edges and one above
};

}  // namespace

std::vector<std::vector<Result<double>>> monte_carlo(const std::vector<Binning>& binnings,
                                                     const Mass& mass,
                                                     const MonteCarloSettings& settings) {
  const detail::EnvironmentScope environment;
  if (mass.velocity_squared() < Exact("1e-6")) {
    throw InputError("the Monte Carlo works in double and needs a velocity of at least 0.001");
  }
  if (settings.events < 2 || settings.events > limits::max_events) {
    throw InputError(fmt::format("the number of events runs from 2 to {}", limits::max_events));
  }
  if (settings.threads < 1 || settings.threads > limits::max_threads) {
    throw InputError(fmt::format("the number of threads runs from 1 to {}", limits::max_threads));
  }
  const PhaseSpace<double> space(std::sqrt(mass.squared().rational().get_d()), settings.boson);
  std::vector<Histogram> empty;
  empty.reserve(binnings.size());
  for (const Binning& binning : binnings) empty.emplace_back(binning, mass, settings);

  std::vector<Histogram> all = empty;
  const auto run_block = [&](std::size_t block) {
    detail::Random random(settings.seed, block);
    std::vector<Histogram> histograms = empty;
    for (std::uint64_t i = block * block_size;
         i < std::min((block + 1) * block_size, settings.events); ++i) {
      // With many bins of the correlation, or a long formula, one block takes seconds.
      constexpr std::uint64_t events_between_polls = 64;
      if (i % events_between_polls == 0) detail::InterruptionScope::poll();
      const WeightedEvent event = generate(space, settings, random);
      for (Histogram& histogram : histograms) histogram.fill(event);
    }
    return histograms;
  };
  detail::map_in_order((settings.events + block_size - 1) / block_size, settings.threads, run_block,
                       [&](std::size_t /*block*/, const std::vector<Histogram>& histograms) {
                         for (std::size_t i = 0; i < all.size(); ++i) all[i].add(histograms[i]);
                       });

  std::vector<std::vector<Result<double>>> contents;
  contents.reserve(all.size());
  for (const Histogram& histogram : all)
    contents.push_back(histogram.contents(static_cast<double>(settings.events)));
  return contents;
}

}  // namespace hqshapes
