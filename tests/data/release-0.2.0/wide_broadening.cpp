#include <hqshapes/hqshapes.hpp>
#include <iomanip>
#include <iostream>

int main() try {
  using namespace hqshapes;
  const Shape wide = Shape::custom("wide-jet broadening", []<class S>(const Momenta<S>& event) {
    S forward = 0;
    S backward = 0;
    S total = 0;
    for (const auto& particle : event.particles) {
      const Vector3<S>& p = particle.momentum;
      (dot(p, event.thrust_axis) > 0 ? forward : backward) += norm(cross(p, event.thrust_axis));
      total += norm(p);
    }
    return max(forward, backward) / (2 * total);
  });

  const Distribution<Mpfr> distribution(wide, Mass("0.2"), {.digits = 30});
  std::cout << std::scientific << std::setprecision(29) << "e_max  " << distribution.e_max().value
            << '\n'
            << "A_e    " << distribution.delta().vector.value << '\n'
            << "F(0.1) " << distribution.differential(Abscissa::at("0.1")).vector.value << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
