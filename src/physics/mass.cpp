#include "hqshapes/mass.hpp"

#include <fmt/format.h>

#include "hqshapes/errors.hpp"

namespace hqshapes {

Mass::Mass(const Exact& mass)
    : squared_(mpq_class(mass.rational() * mass.rational())), text_("m = " + mass.str()) {
  if (mass < 0 || 2 * mass.rational() > 1) {
    throw InputError(fmt::format(
        "the mass {:.40} is out of range: give the pole mass over Q, from 0 to 1/2", mass.str()));
  }
}

Mass Mass::from_velocity(const Exact& velocity) {
  if (velocity < 0 || velocity > 1) {
    throw InputError(
        fmt::format("the velocity {:.40} is out of range: it runs from 0 to 1", velocity.str()));
  }
  Mass mass;
  mass.squared_ = Exact(mpq_class((1 - velocity.rational() * velocity.rational()) / 4));
  mass.text_ = "v = " + velocity.str();
  return mass;
}

Exact Mass::velocity_squared() const {
  return Exact(mpq_class(1 - 4 * squared_.rational()));
}

}  // namespace hqshapes
