#include "proof/terrain.hpp"

#include <utility>

#include "physics/emission.hpp"
#include "physics/shape_formulas.hpp"

namespace hqshapes::detail::proof {
namespace {

/// The library's own kinematics, shapes and matrix element, run on enclosures.
template <class T>
class ShapeTerrain final : public Terrain<T> {
 public:
  ShapeTerrain(const ShapeDefinition& shape, const Mass& mass, Patch<T> patch, const Ball& level)
      : patch_(std::move(patch)),
        formulas_(shape, mass),
        amplitude_(patch_.mass().m2, patch_.mass().v2),
        level_(level) {}

  [[nodiscard]] T height(const Pair<T>& at) const override {
    return formulas_.excess(patch_.event(at[x_axis], at[w_axis])) - level_;
  }

  [[nodiscard]] Dual<T> slope(const Pair<T>& at) const override { return height_of(event(at)); }
  [[nodiscard]] Flux<T> flux(const Pair<T>& at) const override { return flux_of(event(at)); }

  [[nodiscard]] Survey<T> survey(const Pair<T>& at) const override {
    const Event<Dual<T>> here = event(at);
    return {height_of(here), flux_of(here)};
  }

  [[nodiscard]] bool meets_thrust_boundary() const override { return patch_.touches_rest(); }

 private:
  [[nodiscard]] Event<Dual<T>> event(const Pair<T>& at) const {
    return patch_.event(Dual<T>(at[x_axis], T(1), T(0)), Dual<T>(at[w_axis], T(0), T(1)));
  }

  [[nodiscard]] Dual<T> height_of(const Event<Dual<T>>& event) const {
    return formulas_.excess(event) - level_;
  }

  [[nodiscard]] Flux<T> flux_of(const Event<Dual<T>>& event) const {
    const T orientation = patch_.orientation();
    const T area = orientation * signed_area(event);
    const Emission<T> gluon(event);
    const PerCurrent<T> rate = amplitude_.over_y(gluon.y, gluon.s, gluon.eikonal);
    return {{area * rate.vector, area * rate.axial},
            amplitude_.primitive(gluon.y, gluon.s, gluon.eikonal),
            {orientation * event.z.dx, orientation * event.z.dw}};
  }

  Patch<T> patch_;
  ShapeFormulas<T> formulas_;
  MatrixElement<T> amplitude_;
  T level_;
};

template <class T>
std::unique_ptr<const Terrain<T>> make_terrain(const ShapeDefinition& shape, const Mass& mass,
                                               std::size_t patch, const Ball& level) {
  return std::make_unique<ShapeTerrain<T>>(shape, mass, cover_phase_space<T>(mass)[patch], level);
}

}  // namespace

std::vector<Region> make_regions(const ShapeDefinition& shape, const Mass& mass,
                                 const Ball& level) {
  std::vector<Region> regions(cover_phase_space<Disc>(mass).size());
  for (std::size_t i = 0; i < regions.size(); ++i) {
    regions[i] = {make_terrain<Interval>(shape, mass, i, level),
                  make_terrain<Disc>(shape, mass, i, level),
                  make_terrain<TaylorModel>(shape, mass, i, level)};
  }
  return regions;
}

}  // namespace hqshapes::detail::proof
