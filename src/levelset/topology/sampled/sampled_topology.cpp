#include "levelset/topology/sampled/sampled_topology.hpp"

#include <algorithm>

#include "levelset/topology/sampled/interior_points.hpp"

namespace hqshapes::detail {
namespace {

Interval exactly_as_interval(const BigFloat& x) {
  return Interval(Ball(x));
}

class SampledTopology final : public Topology {
 public:
  explicit SampledTopology(std::shared_ptr<const Observable> observable)
      : observable_(std::move(observable)) {
    const Programs programs(*observable_, nullptr);
    const Functions<BigFloat> functions(programs);
    for (const Face& face : observable_->faces()) {
      const FaceFunction<BigFloat>& height = functions.function(face.patch, face.height);
      // Where the patch sets no finest scale, the observable still may.
      const auto finest = [&](std::size_t axis, const BigFloat& x) {
        const BigFloat own = height.finest({x, 0})[axis];
        return own > 0 ? own : functions.facts().finest_scale.midpoint();
      };
      stretches_.emplace_back();
      for (const int w : {0, 1}) add_line({height, {x_axis, w}, finest(x_axis, 0)}, 1 - 2 * w);
      for (const BigFloat& x : cuts_through_critical_points(height)) {
        add_line({height, {w_axis, x}, finest(w_axis, x)},
                 static_cast<int>(x == 0) - static_cast<int>(x == 1));
      }
    }
    if (critical_.empty())
      throw InputError("the shape does not rise above e_min when a gluon is emitted");
  }

  [[nodiscard]] const Observable& observable() const override { return *observable_; }

  [[nodiscard]] std::vector<Contacts> contacts(const Interval& level,
                                               long /*bits*/) const override {
    std::vector<Contacts> all;
    for (std::size_t i = 0; i < stretches_.size(); ++i) {
      Contacts& found = all.emplace_back(Contacts{&observable_->faces()[i]});
      for (const auto& [box, along, inwards, height] : stretches_[i]) {
        if (!is_less(height, level) && !is_less(level, height))
          found.brackets.push_back({&box, along, inwards});
      }
    }
    return all;
  }

  [[nodiscard]] std::vector<CriticalLevel> critical_levels(long /*bits*/) const override {
    std::vector<CriticalLevel> levels;
    for (const Interval& height : critical_) levels.push_back({height, nullptr, nullptr});
    return levels;
  }
  [[nodiscard]] std::vector<Interval> critical_levels_near(const Interval& /*level*/,
                                                           long /*bits*/) const override {
    return critical_;
  }
  [[nodiscard]] Interval highest_level(long /*bits*/) const override {
    return *std::ranges::max_element(critical_,
                                     [](const auto& a, const auto& b) { return is_less(a, b); });
  }

 private:
  struct MonotonicStretch {
    Box box;
    std::size_t along;
    int inwards;
    Interval height;
  };

  void add_line(const EdgeProfile<BigFloat>& profile, int inwards) {
    const auto& [along, fixed] = profile.line();
    const auto& knots = profile.knots();
    for (std::size_t i = 0; i < knots.size(); ++i) {
      const Interval height = exactly_as_interval(knots[i].height);
      if (knots[i].is_critical && height.sign() > 0) critical_.push_back(height);
      if (i == 0) continue;
      const Interval span =
          hull(exactly_as_interval(knots[i - 1].position), exactly_as_interval(knots[i].position));
      stretches_.back().push_back({place(along, span, exactly_as_interval(fixed)), along, inwards,
                                   hull(exactly_as_interval(knots[i - 1].height), height)});
    }
  }

  std::shared_ptr<const Observable> observable_;
  std::vector<std::vector<MonotonicStretch>> stretches_;  ///< for each face
  std::vector<Interval> critical_;
};

}  // namespace

std::shared_ptr<const Topology> sampled_topology(std::shared_ptr<const Observable> observable) {
  return std::make_shared<const SampledTopology>(std::move(observable));
}

}  // namespace hqshapes::detail
