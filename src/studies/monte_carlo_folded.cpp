#include "studies/monte_carlo_folded.hpp"

#include "evaluate/density/kernel.hpp"
#include "studies/event_sampling.hpp"

namespace hqshapes::detail {
namespace {

/// With g₀ the value of w g without a gluon, a folded value is g₀ R₁ + ∫ (w g − g₀) dσ.
class FoldedSums {
 public:
  FoldedSums(const Binning& points, std::string_view kernel, const Mass& mass,
             const MonteCarloSettings& settings)
      : shape_(points.shape, mass, settings),
        kernel_(density::kernel_formula(kernel)),
        minimum_(shape_.place_of(Abscissa::offset(0))) {
    for (const Abscissa& point : points.edges) {
      const double x = shape_.place_of(point);
      const double born = shape_.definition().is_correlation()
                              ? (kernel_at(x, 0) + kernel_at(x, 1)) / 2
                              : shape_.born_weight * kernel_at(x, minimum_);
      entries_.push_back({x, born, {}});
    }
  }

  void fill(const WeightedEvent& event) {
    if (shape_.definition().is_correlation()) return fill_with_pairs(event);
    const ValueOnEvent value{event.momenta, shape_.mass};
    const double e = std::max(value(shape_.definition()), minimum_);
    const double weight = shape_.weight_of(value);
    for (Entry& entry : entries_) entry.sum.add(weight * kernel_at(entry.x, e) - entry.born, event);
  }

  void add(const FoldedSums& other) {
    for (std::size_t i = 0; i < entries_.size(); ++i) entries_[i].sum.add(other.entries_[i].sum);
  }

  [[nodiscard]] std::vector<Result<double>> contents(double events) const {
    std::vector<Result<double>> values;
    values.reserve(entries_.size());
    for (const Entry& entry : entries_)
      values.push_back(entry.sum.mean(events, entry.born, shape_.total));
    return values;
  }

 private:
  struct Entry {
    double x;
    double born;  ///< g₀
    EventSum sum;
  };

  [[nodiscard]] double kernel_at(double x, double e) const {
    return density::plain_kernel_value(*kernel_, x, e, shape_.mass);
  }

  void fill_with_pairs(const WeightedEvent& event) {
    const Definition<double> definition(event.momenta, shape_.definition().scheme);
    for (Entry& entry : entries_) {
      const auto kernel = [&](double e) { return kernel_at(entry.x, std::clamp(e, 0.0, 1.0)); };
      entry.sum.add(definition.over_pairs(kernel) - entry.born, event);
    }
  }

  SampledShape shape_;
  std::shared_ptr<const Formula> kernel_;
  double minimum_;
  std::vector<Entry> entries_;
};

}  // namespace

std::vector<std::vector<Result<double>>> folded_monte_carlo(const std::vector<Binning>& points,
                                                            std::string_view kernel,
                                                            const Mass& mass,
                                                            const MonteCarloSettings& settings) {
  const PhaseSpace<double> space = sampled_space(mass, settings);
  std::vector<FoldedSums> empty;
  empty.reserve(points.size());
  for (const Binning& each : points) empty.emplace_back(each, kernel, mass, settings);

  std::vector<std::vector<Result<double>>> contents;
  contents.reserve(empty.size());
  for (const FoldedSums& sums : fill_with_events(empty, space, settings))
    contents.push_back(sums.contents(static_cast<double>(settings.events)));
  return contents;
}

}  // namespace hqshapes::detail
