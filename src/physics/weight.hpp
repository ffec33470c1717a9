#pragma once

#include "hqshapes/angular.hpp"
#include "hqshapes/boson.hpp"
#include "hqshapes/exact.hpp"

namespace hqshapes::detail {

/// What makes the quarks.
struct Coupling {
  Boson boson = Boson::photon_or_z;
  Yukawa yukawa = Yukawa::msbar;
  Exact yukawa_scale = 1;  ///< μ/Q

  [[nodiscard]] bool is_higgs() const { return boson == Boson::higgs; }
};

/// Which cross section an event counts with. By default, its whole one in e⁺e⁻ annihilation.
struct Weight {
  Angular angular = Angular::total;
  EventAxis axis = EventAxis::thrust;
  /// Less its Born share of the vector cross section, which leaves it finite for soft gluons.
  bool is_subtracted = false;
  Coupling coupling = {};

  [[nodiscard]] bool is_oriented() const { return angular != Angular::total; }
};

}  // namespace hqshapes::detail
