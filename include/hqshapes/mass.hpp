#pragma once

#include <string>

#include "hqshapes/exact.hpp"

namespace hqshapes {

/// The quark's pole mass over Q, with 0 ≤ m ≤ 1/2. Near threshold it is easier to give the
/// velocity v = √(1 − 4m²). Either is kept exactly. Values out of range throw InputError.
class Mass {
 public:
  explicit Mass(const Exact& mass);
  static Mass from_velocity(const Exact& velocity);

  [[nodiscard]] const Exact& squared() const { return squared_; }
  [[nodiscard]] Exact velocity_squared() const;
  [[nodiscard]] bool is_zero() const { return squared_ == 0; }
  [[nodiscard]] bool is_threshold() const { return velocity_squared() == 0; }
  /// As it was given: "m = 0.2" or "v = 1e-30".
  [[nodiscard]] const std::string& str() const { return text_; }

 private:
  Mass() = default;

  Exact squared_;
  std::string text_;
};

}  // namespace hqshapes
