#include "levelset/proof/square.hpp"

#include "levelset/proof/box.hpp"
#include "levelset/proof/gauss.hpp"

namespace hqshapes::detail::proof {
namespace {

constexpr long most_steps_on_line = 400'000;
constexpr long most_lines = 40'000;

/// A function that is given by one formula on the whole unit interval, so that its continuation
/// does not depend on the point from which it starts.
class Analytic final : public LineIntegrand {
 public:
  using Enclosure = std::function<Terms<Disc>(const Disc&)>;

  Analytic(Enclosure on_disc, Enclosure at_point)
      : on_disc_(std::move(on_disc)), at_point_(std::move(at_point)) {}

  [[nodiscard]] const Interval& domain() const override { return domain_; }
  [[nodiscard]] Terms<Interval> range(const Interval& /*span*/) const override {
    return {Interval::unknown(), Interval::unknown()};
  }
  [[nodiscard]] std::unique_ptr<Continuation> continuation_from(
      const Interval& /*point*/) const override {
    return std::make_unique<Everywhere>(*this);
  }

 private:
  class Everywhere final : public Continuation {
   public:
    explicit Everywhere(const Analytic& f) : f_(f) {}
    std::optional<Terms<Disc>> continue_to(const Disc& disc) override { return f_.on_disc_(disc); }
    [[nodiscard]] Terms<Disc> at(const Disc& point) const override { return f_.at_point_(point); }

   private:
    const Analytic& f_;
  };

  Enclosure on_disc_;
  Enclosure at_point_;
  Interval domain_ = unit_interval();
};

Pair<Ball> enclose(Analytic::Enclosure on_disc, Analytic::Enclosure at_point, long bits,
                   Budget budget) {
  std::vector<std::unique_ptr<LineIntegrand>> integrands;
  integrands.push_back(std::make_unique<Analytic>(std::move(on_disc), std::move(at_point)));
  const Terms<Ball> sums = enclose_integrals(integrands, 2, bits, budget);
  return {sums[0], sums[1]};
}

Terms<Disc> at_points(const SquareFunction& f, const Disc& x, const Disc& t) {
  auto [first, second] = f.on_discs(x, t);
  return {std::move(first), std::move(second)};
}

Terms<Disc> on_bidisc(const SquareFunction& f, const Ball& x, const Ball& t) {
  const auto [first, second] =
      f.on_models(TaylorModel::variable(x, 0), TaylorModel::variable(t, 1));
  const Terms<Disc> values{first.disc(), second.disc()};
  return is_bounded(values) ? values : at_points(f, Disc(x), Disc(t));
}

/// The integral over t is analytic on a disc in x if the integrand is, for every real t.
Terms<Disc> line_on_disc(const SquareFunction& f, const Disc& x) {
  constexpr long most_cuts = 2000;
  Terms<Disc> sum(2);
  std::vector<Interval> pending{unit_interval()};
  for (long cuts = 0; !pending.empty();) {
    const Interval span = pending.back();
    pending.pop_back();
    Terms<Disc> values = on_bidisc(f, x.diameter(), span.ball());
    if (is_bounded(values)) {
      const Disc length(span.upper().ball() - span.lower().ball());
      for (std::size_t i = 0; i < sum.size(); ++i) sum[i] = sum[i] + length * values[i];
      continue;
    }
    if (++cuts > most_cuts || !is_bounded(on_bidisc(f, x.diameter(), span.upper().ball())))
      return values;
    for (const Interval& part : cut(span)) pending.push_back(part);
  }
  return sum;
}

}  // namespace

Pair<Ball> enclose_line(const SquareFunction& f, const Ball& x, long bits) {
  return enclose([&](const Disc& t) { return on_bidisc(f, x, t.diameter()); },
                 [&](const Disc& t) { return at_points(f, Disc(x), t); }, bits,
                 {most_steps_on_line, "the quadrature"});
}

Pair<Ball> enclose_square(const SquareFunction& f, long bits) {
  const auto line = [&](const Disc& x) {
    const auto [first, second] = enclose_line(f, x.diameter(), bits);
    return Terms<Disc>{Disc(first), Disc(second)};
  };
  return enclose([&](const Disc& x) { return line_on_disc(f, x); }, line, bits,
                 {most_lines, "the outer quadrature"});
}

}  // namespace hqshapes::detail::proof
