#include "levelset/proof/line_integrals.hpp"

#include "levelset/proof/branch.hpp"
#include "levelset/proof/gauss.hpp"

// With t along a piece and u across it,
//     F = ∫ density dt/|∂h/∂u|   over the arcs,
//     ∬ density dx dw = ∮ form   with the superlevel set on the left (Stokes).
namespace hqshapes::detail::proof {
namespace {

enum Term : std::size_t { on_first, on_second, above_first, above_second, closure, term_count };

/// `change(pair)` applies a pair of derivatives to the tangent, per unit of t. `weight` stands for
/// 1/|∂h/∂u|.
template <class T, class Change>
Terms<T> terms(const Piece& piece, const FluxAt<T>& flux, const Change& change, const T& weight) {
  const int sense = (piece.axis == x_axis ? 1 : -1) * piece.rise.sign();
  const auto of_form = [&](std::size_t i) {
    return sense * change(Pair<T>{flux.form[x_axis][i], flux.form[w_axis][i]});
  };
  return {weight * flux.density[0], weight * flux.density[1], of_form(0), of_form(1),
          sense * change(flux.closure)};
}

template <class T>
Terms<T> stretch_terms(const Piece& piece, const FluxAt<T>& flux) {
  return terms(
      piece, flux, [&](const Pair<T>& slopes) { return slopes[piece.axis]; }, T());
}

template <class T>
Terms<T> arc_terms(const Piece& piece, const HeightAndFlux<T>& local) {
  const T per_rise = 1 / partial(local.height, 1 - piece.axis);
  const T fall = partial(local.height, piece.axis) * per_rise;
  const auto change = [&](const Pair<T>& slopes) {
    return slopes[piece.axis] - slopes[1 - piece.axis] * fall;
  };
  return terms(piece, local.flux, change,
               piece.region->is_jump ? T() : T(piece.rise.sign() * per_rise));
}

/// Mean values on an arc whose slope has no bound. The path along two sides of its box has the same
/// ends, and by Stokes' theorem differs from it by no more than the cross section of the box.
Terms<Interval> steep_arc_terms(const Piece& piece, const HeightAndFlux<Interval>& local,
                                const Box& box) {
  const std::size_t across = 1 - piece.axis;
  const Interval shift = hull(-box[across].width(), box[across].width());
  const Interval length = box[piece.axis].upper() - box[piece.axis].lower();
  const FluxAt<Interval>& flux = local.flux;
  Terms<Interval> means = arc_terms(piece, local);
  const auto change = [&](const Pair<Interval>& slopes) {
    return slopes[piece.axis] + slopes[across] * shift / length;
  };
  const Terms<Interval> path = terms(piece, flux, change, Interval());
  means[above_first] = path[above_first] + shift * flux.density[0];
  means[above_second] = path[above_second] + shift * flux.density[1];
  means[closure] = path[closure];
  return means;
}

Terms<Disc> discs(const Terms<TaylorModel>& models) {
  Terms<Disc> values;
  for (const TaylorModel& model : models) values.push_back(model.disc());
  return values;
}

class StretchContinuation final : public Continuation {
 public:
  explicit StretchContinuation(const Piece& piece) : piece_(piece) {}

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
class ArcContinuation final : public Continuation {
 public:
  ArcContinuation(const Piece& piece, const Interval& t0, const Interval& u0)
      : piece_(piece), branch_(*piece.region, piece.axis, t0.ball(), u0.ball()) {}

  std::optional<Terms<Disc>> continue_to(const Disc& disc) override {
    if (const auto local = branch_.continue_by_models(disc)) {
      Terms<Disc> values = discs(arc_terms(piece_, *local));
      if (is_bounded(values)) return values;
    }
    if (const auto local = branch_.continue_by_discs(disc)) return arc_terms(piece_, *local);
    return std::nullopt;
  }

  [[nodiscard]] Terms<Disc> at(const Disc& point) const override {
    return arc_terms(piece_, branch_.at(point));
  }

 private:
  const Piece& piece_;
  Branch branch_;
};

class PieceIntegrand final : public LineIntegrand {
 public:
  explicit PieceIntegrand(const Piece& piece) : piece_(piece) {}

  [[nodiscard]] const Interval& domain() const override { return piece_.span; }

  [[nodiscard]] Terms<Interval> range(const Interval& span) const override {
    const Box box = piece_.box_over(span);
    if (piece_.kind == Piece::Kind::stretch)
      return stretch_terms(piece_, piece_.region->on_intervals->flux(box));
    const HeightAndFlux<Interval> local = piece_.region->on_intervals->height_and_flux(box);
    const bool is_steep = piece_.is_certain && !isfinite(partial(local.height, piece_.axis));
    return is_steep ? steep_arc_terms(piece_, local, box) : arc_terms(piece_, local);
  }

  [[nodiscard]] std::unique_ptr<Continuation> continuation_from(
      const Interval& point) const override {
    if (piece_.kind == Piece::Kind::stretch) return std::make_unique<StretchContinuation>(piece_);
    return std::make_unique<ArcContinuation>(piece_, point,
                                             piece_.box_over(point)[1 - piece_.axis].midpoint());
  }

 private:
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

LevelSums integrate_boundary(const std::vector<Piece>& pieces, long bits, Budget& budget) {
  std::vector<std::unique_ptr<LineIntegrand>> integrands;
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
  return {{sum[on_first], sum[on_second]}, {sum[above_first], sum[above_second]}};
}

}  // namespace hqshapes::detail::proof
