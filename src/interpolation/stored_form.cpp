#include "interpolation/stored_form.hpp"

#include <fmt/format.h>

#include <bit>
#include <charconv>
#include <cstdint>

#include "hqshapes/errors.hpp"

// After the kind come words in hexadecimal: the version, the members in the order of visit_members,
// and a checksum of all those. A double is its bits, and a vector starts with its length.
namespace hqshapes::detail::interpolation {
namespace {

constexpr std::uint64_t stored_version = 1;

/// FNV-1a, on whole words.
class WordChecksum {
 public:
  void add(std::uint64_t word) { sum_ = (sum_ ^ word) * 0x100000001B3; }
  [[nodiscard]] std::uint64_t value() const { return sum_; }

 private:
  std::uint64_t sum_ = 0xCBF29CE484222325;
};

void require_undamaged(bool holds) {
  if (!holds) throw InputError("the stored interpolant is damaged");
}

/// One list of members serves for writing and for reading.
template <class Archive, class T>
void visit_members(Archive& archive, T& item) {
  const auto each = [&archive](auto&... members) { (visit_members(archive, members), ...); };
  if constexpr (std::same_as<T, double>) {
    item = std::bit_cast<double>(archive.exchange(std::bit_cast<std::uint64_t>(item)));
  } else if constexpr (std::is_scalar_v<T>) {
    item = static_cast<T>(archive.exchange(static_cast<std::uint64_t>(item)));
  } else if constexpr (std::ranges::range<T>) {
    item.resize(archive.length(item.size()));
    for (auto& element : item) each(element);
  } else if constexpr (std::same_as<T, TwoDoubles>) {
    each(item.high, item.low);
  } else if constexpr (std::same_as<T, Mapping>) {
    each(item.variable, item.unit, item.scale, item.shift);
  } else if constexpr (std::same_as<T, Cell>) {
    each(item.along, item.across, item.mass_origin, item.power, item.columns, item.coefficients);
  } else if constexpr (std::same_as<T, Curve::Piece>) {
    each(item.level, item.cell);
  } else if constexpr (std::same_as<T, Curve>) {
    each(item.starts, item.pieces, item.error);
  } else if constexpr (std::same_as<T, Mosaic::Cut>) {
    each(item.is_in_mass, item.at, item.parts[0], item.parts[1]);
  } else if constexpr (std::same_as<T, Surface::Band>) {
    each(item.centre, item.unit, item.levels, item.terms, item.coefficients, item.links);
  } else {
    each(item.starts, item.highest_mass, item.bands, item.mosaic.cuts, item.mosaic.cells,
         item.mosaic.error, item.is_limit_from_above, item.is_special_at_minimum, item.at_minimum);
  }
}

struct WordWriter {
  std::uint64_t exchange(std::uint64_t word) {
    fmt::format_to(std::back_inserter(text), " {:x}", word);
    checksum.add(word);
    return word;
  }
  std::size_t length(std::size_t size) { return exchange(size); }

  std::string text;
  WordChecksum checksum = {};
};

struct WordReader {
  std::uint64_t exchange(std::uint64_t word) {
    require_undamaged(text.starts_with(' '));
    const auto [end, error] = std::from_chars(text.data() + 1, text.data() + text.size(), word, 16);
    require_undamaged(error == std::errc());
    text.remove_prefix(end - text.data());
    checksum.add(word);
    return word;
  }
  std::size_t length(std::size_t size) {
    size = exchange(size);
    require_undamaged(size <= text.size());
    return size;
  }

  std::string_view text;
  WordChecksum checksum = {};
};

template <class T>
std::string written_as(std::string kind, T item) {
  WordWriter writer{std::move(kind)};
  writer.exchange(stored_version);
  visit_members(writer, item);
  writer.exchange(writer.checksum.value());
  return writer.text;
}

template <class T>
T read_as(std::string_view kind, std::string_view text) {
  require_undamaged(text.starts_with(kind));
  WordReader reader{text.substr(kind.size())};
  if (const std::uint64_t version = reader.exchange(0); version != stored_version) {
    throw InputError(fmt::format(
        "the interpolant is stored in format {}, and this hqshapes reads only format {}: update it",
        version, stored_version));
  }
  T item;
  visit_members(reader, item);
  const std::uint64_t expected = reader.checksum.value();
  require_undamaged(reader.exchange(0) == expected && reader.text.empty());
  return item;
}

constexpr const char* curve_kind = "hqshapes-curve";
constexpr const char* surface_kind = "hqshapes-surface";

}  // namespace

std::string stored_form(const Curve& curve) {
  return written_as(curve_kind, curve);
}

std::string stored_form(const Surface& surface) {
  return written_as(surface_kind, surface);
}

Curve stored_curve(std::string_view text) {
  return read_as<Curve>(curve_kind, text);
}

Surface stored_surface(std::string_view text) {
  return read_as<Surface>(surface_kind, text);
}

}  // namespace hqshapes::detail::interpolation
