#include <hqshapes/hqshapes.hpp>
#include <iomanip>
#include <iostream>

int main() try {
  using namespace hqshapes;
  const Distribution<Mpfr> thrust(Shape("thrust"), Mass("0.2"), {.digits = 50});
  const auto [differential, cumulative] = thrust.at(Abscissa::at("0.1"));
  std::cout << std::scientific << std::setprecision(49) << differential.vector.value << '\n'
            << cumulative.axial.value << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
