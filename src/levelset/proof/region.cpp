#include "levelset/proof/region.hpp"

#include <map>

#include "program/derivatives.hpp"

namespace hqshapes::detail::proof {
namespace {

/// What a proof takes from an integrand on one patch, with the weight of a face if that has one.
struct PatchFlux {
  PatchFlux(const Observable& observable, const Integrand& integrand, PatchId patch,
            std::optional<FunctionId> weight) {
    program::Graph graph;
    const GraphScope scope(graph);
    const Point<Expression> at = Expression::coordinates();
    Flux flux = integrand.flux_for_proof(patch, at, Expression::input(2));
    if (weight) {
      const Expression factor = Expression::of(observable.copy_into(graph, *weight));
      flux = {{factor * flux.density[0], factor * flux.density[1]}, {}};
    }
    Integrand::Closure closure = integrand.closure(patch, at);
    std::vector<program::NodeId> outputs{flux.density[0].node(), flux.density[1].node()};
    for (const std::size_t axis : both_axes) {
      Pair<Expression> sums;
      for (const auto& [factor, variable] : flux.form) {
        for (std::size_t i = 0; i < sums.size(); ++i)
          sums[i] += factor[i] * gradient_of(variable)[axis];
      }
      outputs.insert(outputs.end(), {sums[0].node(), sums[1].node()});
    }
    for (const Expression& slope : gradient_of(closure.function)) outputs.push_back(slope.node());
    program = std::make_shared<const Program>(graph, outputs, Program::Style::as_written);
    sides = std::move(closure.sides);
  }

  /// Its outputs are the members of FluxAt, in order.
  std::shared_ptr<const Program> program;
  std::vector<PatchSide> sides;
};

/// The programs of a function and of the flux, run on enclosures. The function is differentiated
/// here, by rules that let no infinite slope pass.
template <class T>
class RecordedFunction final : public EnclosedFunction<T> {
 public:
  RecordedFunction(const Program& function, const Ball& level, std::shared_ptr<const Program> flux)
      : function_(function), flux_(std::move(flux)), level_(level) {}

  [[nodiscard]] T height(const Pair<T>& at) const override {
    return function_.value(constants_, at) - level_;
  }

  [[nodiscard]] Dual<T> slope(const Pair<T>& at) const override {
    const Pair<Dual<T>> variables{Dual<T>(at[x_axis], T(1), T(0)), Dual<T>(at[w_axis], T(0), T(1))};
    return function_.value(constants_, variables) - level_;
  }

  [[nodiscard]] FluxAt<T> flux(const Pair<T>& at) const override {
    std::array<T, 8> out;
    flux_->run<T, T>(flux_constants_, std::array{at[x_axis], at[w_axis], any_fraction_}, out);
    return {{out[0], out[1]}, {{{out[2], out[3]}, {out[4], out[5]}}}, {out[6], out[7]}};
  }

  [[nodiscard]] HeightAndFlux<T> height_and_flux(const Pair<T>& at) const override {
    return {slope(at), flux(at)};
  }

 private:
  const Program& function_;
  std::shared_ptr<const Program> flux_;
  T level_;
  std::vector<T> constants_ = function_.constants<T>();
  std::vector<T> flux_constants_ = flux_->constants<T>();
  T any_fraction_ = from_ball<T>((Ball(1) / 2).widened(Ball(1) / 2));
};

void add_regions(const Observable& observable, const Face& face, const PatchFlux& flux,
                 const Ball& level, std::vector<Region>& regions) {
  // The guards, and then the height.
  const std::size_t last = face.guards.size();
  const auto region_of = [&](std::size_t i) -> Region {
    const Program& function = observable.program(i == last ? face.height : face.guards[i].function);
    const Ball offset = i == last ? level : Ball();
    return {std::make_unique<const RecordedFunction<Interval>>(function, offset, flux.program),
            std::make_unique<const RecordedFunction<Disc>>(function, offset, flux.program),
            std::make_unique<const RecordedFunction<TaylorModel>>(function, offset, flux.program)};
  };
  for (std::size_t own = 0; own <= last; ++own) {
    if (own < last && !face.guards[own].jump) continue;
    Region& region = regions.emplace_back(region_of(own));
    region.is_jump = own < last;
    region.patch = face.patch;
    region.starts_at_zero = observable.patch(face.patch).starts_at_zero;
    region.sides = flux.sides;
    for (std::size_t other = 0; other <= last; ++other) {
      if (other != own)
        region.conditions.push_back(std::make_shared<const Region>(region_of(other)));
    }
  }
}

}  // namespace

std::vector<Region> make_regions(const Observable& observable, const Integrand& integrand,
                                 const Ball& level) {
  std::vector<Region> regions;
  for (const auto& [patch, facts] : observable.patches()) {
    std::map<std::optional<FunctionId>, PatchFlux> fluxes;
    for (const std::vector<Face>* faces : {&observable.faces(), &observable.zero_faces()}) {
      for (const Face& face : *faces) {
        if (face.patch != patch) continue;
        const auto flux =
            fluxes.try_emplace(face.weight, observable, integrand, patch, face.weight);
        add_regions(observable, face, flux.first->second, level, regions);
      }
    }
  }
  return regions;
}

}  // namespace hqshapes::detail::proof
