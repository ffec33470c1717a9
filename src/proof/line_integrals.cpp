#include "proof/line_integrals.hpp"

#include "proof/branch.hpp"
#include "proof/gauss.hpp"
#include "proof/section.hpp"

// With t along a piece and u across it,
//     F = ∫ density dt/|∂h/∂u|   over the arcs,
//     ∬ density dx dw = ∮ primitive dz   with the high ground on the left (Stokes).
namespace hqshapes::detail::proof {
namespace {

enum Term : std::size_t { on_vector, on_axial, above_vector, above_axial, closure, term_count };

/// `dz` is per unit of t, and `weight` stands for 1/|∂h/∂u|.
template <class T>
Terms<T> terms(const Piece& piece, const Flux<T>& flux, const T& dz, const T& weight) {
  const T step = (piece.axis == x_axis ? 1 : -1) * piece.rise.sign() * dz;
  return {weight * flux.density.vector, weight * flux.density.axial, step * flux.primitive.vector,
          step * flux.primitive.axial, step};
}

template <class T>
Terms<T> stretch_terms(const Piece& piece, const Flux<T>& flux) {
  return terms(piece, flux, flux.dz[piece.axis], T());
}

template <class T>
Terms<T> arc_terms(const Piece& piece, const Survey<T>& survey) {
  const auto& [height, flux] = survey;
  const T per_rise = 1 / partial(height, 1 - piece.axis);
  const T dz =
      flux.dz[piece.axis] - flux.dz[1 - piece.axis] * partial(height, piece.axis) * per_rise;
  return terms(piece, flux, dz, piece.rise.sign() * per_rise);
}

Terms<Disc> discs(const Terms<TaylorModel>& models) {
  Terms<Disc> values;
  for (const TaylorModel& model : models) values.push_back(model.disc());
  return values;
}

class StretchGerm final : public Germ {
 public:
  explicit StretchGerm(const Piece& piece) : piece_(piece) {}

  std::optional<Terms<Disc>> continue_to(const Disc& disc) override {
    const Pair<TaylorModel> where = place(piece_.axis, TaylorModel::variable(disc.diameter(), 0),
                                          TaylorModel(piece_.across.ball()));
    const Terms<Disc> values = discs(stretch_terms(piece_, piece_.region->on_models->flux(where)));
    return is_bounded(values) ? values : at(disc);
  }

  [[nodiscard]] Terms<Disc> at(const Disc& point) const override {
    const Pair<Disc> where = place(piece_.axis, point, Disc(piece_.across.ball()));
    return stretch_terms(piece_, piece_.region->on_discs->flux(where));
  }

 private:
  const Piece& piece_;
};

/// u₀ must lie in the box of the arc. Then the height is monotonic on the union of the box and the
/// tube, which holds u₀, so that the zero in the tube is the one on the arc.
class ArcGerm final : public Germ {
 public:
  ArcGerm(const Piece& piece, const Interval& t0, const Interval& u0)
      : piece_(piece), branch_(*piece.region, piece.axis, t0.ball(), u0.ball()) {}

  std::optional<Terms<Disc>> continue_to(const Disc& disc) override {
    if (const auto survey = branch_.continue_by_models(disc)) {
      Terms<Disc> values = discs(arc_terms(piece_, *survey));
      if (is_bounded(values)) return values;
    }
    if (const auto survey = branch_.continue_by_discs(disc)) return arc_terms(piece_, *survey);
    return std::nullopt;
  }

  [[nodiscard]] Terms<Disc> at(const Disc& point) const override {
    return arc_terms(piece_, branch_.at(point));
  }

 private:
  const Piece& piece_;
  Branch branch_;
};

class PieceIntegrand final : public Integrand {
 public:
  explicit PieceIntegrand(const Piece& piece) : piece_(piece) {}

  [[nodiscard]] const Interval& domain() const override { return piece_.span; }

  [[nodiscard]] Terms<Interval> range(const Interval& span) const override {
    if (piece_.kind == Piece::Kind::stretch) {
      return stretch_terms(
          piece_, piece_.region->on_intervals->flux(place(piece_.axis, span, piece_.across)));
    }
    return arc_terms(
        piece_, piece_.region->on_intervals->survey(place(piece_.axis, span, line_over(span))));
  }

  [[nodiscard]] std::unique_ptr<Germ> germ(const Interval& point) const override {
    if (piece_.kind == Piece::Kind::stretch) return std::make_unique<StretchGerm>(piece_);
    return std::make_unique<ArcGerm>(piece_, point, line_over(point).midpoint());
  }

 private:
  [[nodiscard]] Interval line_over(const Interval& span) const {
    return Section{*piece_.region, 1 - piece_.axis, span}.bracket_root(piece_.across, piece_.rise);
  }

  const Piece& piece_;
};

/// A piece that exists over an unknown part of its span adds between nothing and all of it.
void add_uncertain(const Piece& piece, Terms<Ball>& sum) {
  const Terms<Interval> range = PieceIntegrand(piece).range(piece.span);
  for (std::size_t term = 0; term < term_count; ++term) {
    sum[term] += (hull(0, piece.span.width()) * range[term]).ball();
  }
}

}  // namespace

LevelIntegrals integrate_boundary(const std::vector<Piece>& pieces, long bits, Budget& budget) {
  std::vector<std::unique_ptr<Integrand>> integrands;
  for (const Piece& piece : pieces) {
    if (piece.is_certain) integrands.push_back(std::make_unique<PieceIntegrand>(piece));
  }
  Terms<Ball> sum = enclose_integrals(integrands, term_count, bits, budget);
  for (const Piece& piece : pieces) {
    if (!piece.is_certain) add_uncertain(piece, sum);
  }
  // The sides that are left out add nothing to ∮ dz, so it must vanish.
  if (!sum[closure].contains_zero()) {
    throw AccuracyError("no proof: the pieces of the contour do not close up");
  }
  const auto doubled = [&](Term term) { return ldexp(sum[term], 1); };
  return {{doubled(on_vector), doubled(on_axial)}, {doubled(above_vector), doubled(above_axial)}};
}

}  // namespace hqshapes::detail::proof
