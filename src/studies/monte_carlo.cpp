#include "hqshapes/monte_carlo.hpp"

#include "scalar/environment.hpp"
#include "studies/event_sampling.hpp"

namespace hqshapes {
namespace detail {
namespace {

class Histogram {
 public:
  Histogram(const Binning& binning, const Mass& mass, const MonteCarloSettings& settings)
      : shape_(binning.shape, mass, settings), sums_(binning.edges.size() + 1) {
    if (binning.edges.size() < 2) throw InputError("a histogram needs at least two edges");
    const RealEmission& emission = shape_.exact->emission();
    const Abscissa* last = nullptr;
    for (const Abscissa& edge : binning.edges) {
      if (last != nullptr && !emission.is_below(*last, edge))
        throw InputError("the edges of a bin must rise");
      last = &edge;
      if (!emission.level(edge, precision_bits<double>()).is_positive()) ++edges_up_to_minimum_;
      edges_.push_back(shape_.place_of(edge));
    }
  }

  /// The bin of e_min has w₀ R₁, plus the integral of w within it less that of w₀ over all events.
  void fill(const WeightedEvent& event) {
    if (shape_.definition().is_correlation()) return fill_with_pairs(event);
    const ValueOnEvent value{event.momenta, shape_.mass};
    const auto slot = std::max(
        edges_up_to_minimum_,
        static_cast<std::size_t>(std::ranges::upper_bound(edges_, value(shape_.definition())) -
                                 edges_.begin()));
    const double weight = shape_.weight_of(value);
    const bool is_at_minimum = slot == edges_up_to_minimum_;
    if (!is_at_minimum) sums_[slot].add(weight, event);
    sums_[edges_up_to_minimum_].add((is_at_minimum ? weight : 0) - shape_.born_weight, event);
  }

  void add(const Histogram& other) {
    for (std::size_t i = 0; i < sums_.size(); ++i) sums_[i].add(other.sums_[i]);
  }

  [[nodiscard]] std::vector<Result<double>> contents(double events) const {
    std::vector<Result<double>> bins;
    for (std::size_t slot = 1; slot < edges_.size(); ++slot)
      bins.push_back(sums_[slot].mean(events, born_share(slot), shape_.total));
    return bins;
  }

 private:
  /// How much of the Born weight of the correlation lies above an edge.
  static double born_above(double edge) {
    return (static_cast<int>(edge <= 0) + static_cast<int>(edge < 1)) / 2.0;
  }

  /// Each bin gets the weight of its pairs, less what the Born event would give it.
  void fill_with_pairs(const WeightedEvent& event) {
    const Definition<double> definition(event.momenta, shape_.definition().scheme);
    const auto excess = [&](double edge) {
      return edge <= 0 || edge >= 1 ? 0 : definition.pairs_above(edge) - born_above(edge);
    };
    for (std::size_t slot = 1; slot < edges_.size(); ++slot)
      sums_[slot].add(excess(edges_[slot - 1]) - excess(edges_[slot]), event);
  }

  /// The weight that the Born event gives a bin.
  [[nodiscard]] double born_share(std::size_t slot) const {
    if (shape_.definition().is_correlation())
      return born_above(edges_[slot - 1]) - born_above(edges_[slot]);
    return slot == edges_up_to_minimum_ ? shape_.born_weight : 0;
  }

  SampledShape shape_;
  std::vector<double> edges_;
  std::size_t edges_up_to_minimum_ = 0;
  std::vector<EventSum> sums_;  ///< with one slot below all edges and one above
};

}  // namespace
}  // namespace detail

std::vector<std::vector<Result<double>>> monte_carlo(const std::vector<Binning>& binnings,
                                                     const Mass& mass,
                                                     const MonteCarloSettings& settings) {
  const detail::EnvironmentScope environment;
  const PhaseSpace<double> space = detail::sampled_space(mass, settings);
  std::vector<detail::Histogram> empty;
  empty.reserve(binnings.size());
  for (const Binning& binning : binnings) empty.emplace_back(binning, mass, settings);

  std::vector<std::vector<Result<double>>> contents;
  contents.reserve(empty.size());
  for (const detail::Histogram& histogram : detail::fill_with_events(empty, space, settings))
    contents.push_back(histogram.contents(static_cast<double>(settings.events)));
  return contents;
}

}  // namespace hqshapes
