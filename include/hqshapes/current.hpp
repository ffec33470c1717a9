#pragma once

#include <array>

namespace hqshapes {

enum class Current { vector, axial };

inline constexpr std::array both_currents{Current::vector, Current::axial};

/// One value for each current.
template <class T>
struct PerCurrent {
  T vector{};
  T axial{};

  T& operator[](Current current) { return current == Current::vector ? vector : axial; }
  const T& operator[](Current current) const { return current == Current::vector ? vector : axial; }
};

}  // namespace hqshapes
