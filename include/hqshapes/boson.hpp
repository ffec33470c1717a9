#pragma once

namespace hqshapes {

/// What decays into the quarks. Each has two currents, one without γ₅ and one with it, and a
/// PerCurrent holds them in its members `vector` and `axial`.
enum class Boson {
  photon_or_z,  ///< the vector current V and the axial current A
  higgs         ///< the scalar current S and the pseudoscalar current P
};

/// The scheme of the Yukawa coupling in the massless Born rate of a Higgs boson.
enum class Yukawa { msbar, pole };

}  // namespace hqshapes
