#pragma once

#include <gmpxx.h>

#include <compare>
#include <concepts>
#include <string>
#include <string_view>

namespace hqshapes {

/// A rational number. Inputs take this form so that "0.2" is one fifth at every precision.
class Exact {
 public:
  Exact() = default;
  template <std::signed_integral Integer>
  Exact(Integer value) : value_(static_cast<long>(value)) {}
  /// Reads a decimal (`0.2`, `1e-40`) or a quotient of two (`1/3`). Throws InputError.
  Exact(std::string_view text);
  Exact(const std::string& text) : Exact(std::string_view(text)) {}
  Exact(const char* text) : Exact(std::string_view(text)) {}
  explicit Exact(mpq_class value);

  [[nodiscard]] const mpq_class& rational() const { return value_; }
  /// Text that reads back as the same number: a decimal if there is one, else a fraction.
  [[nodiscard]] std::string str() const;

  friend bool operator==(const Exact& a, const Exact& b) { return a.value_ == b.value_; }
  friend std::strong_ordering operator<=>(const Exact& a, const Exact& b) {
    return cmp(a.value_, b.value_) <=> 0;
  }

 private:
  mpq_class value_;
};

}  // namespace hqshapes
