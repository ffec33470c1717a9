#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace hqshapes::detail {

/// Keeps empty fields.
std::vector<std::string_view> split(std::string_view text, char separator);

/// At the commas that stand outside brackets.
std::vector<std::string_view> split_outside_brackets(std::string_view text);

/// A whole number from `least` to `most`. Throws an InputError that speaks of `what`.
long read_count(std::string_view text, std::string_view what, long least, long most);

/// The position of `word` among `names`. Throws an InputError that lists them.
std::size_t place_among(std::span<const std::string_view> names, std::string_view word,
                        std::string_view what);

/// 64-bit FNV-1a, against accidents and not against forgery.
class Checksum {
 public:
  void add(std::string_view text) {
    constexpr std::uint64_t prime = 0x100000001b3;
    for (const char letter : text) state_ = (state_ ^ static_cast<unsigned char>(letter)) * prime;
  }
  [[nodiscard]] std::string str() const;

 private:
  std::uint64_t state_ = 0xcbf29ce484222325;
};

std::string checksum(std::string_view text);

}  // namespace hqshapes::detail
