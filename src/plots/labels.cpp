#include "plots/labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace hqshapes::detail {
namespace {

using Symbol = std::pair<std::string_view, std::string_view>;

constexpr auto shape_symbols = std::to_array<Symbol>({{"thrust-major", "M"},
                                                      {"thrust", "τ"},
                                                      {"c-parameter", "C"},
                                                      {"heavy-jet-mass", "ρ"},
                                                      {"hemisphere-mass-sum", "ρ₁₂"},
                                                      {"broadening", "B"},
                                                      {"wide-broadening", "B_W"},
                                                      {"angularity", "τₐ"},
                                                      {"durham", "y₂₃"},
                                                      {"jade", "y₂₃"},
                                                      {"sphericity", "S"},
                                                      {"oblateness", "O"},
                                                      {"eec", "z"}});

/// {0} stands for the symbol of the shape.
constexpr auto axis_labels =
    std::to_array<Symbol>({{"e", "{0}"},
                           {"offset", "{0} − {0}ₘᵢₙ"},
                           {"range", "{0}ₘᵢₙ and {0}ₘₐₓ"},
                           {"mass", "m/Q"},
                           {"mass_GeV", "m [GeV]"},
                           {"energy", "Q [GeV]"},
                           {"digits", "correct digits"},
                           {"velocity", "v"},
                           {"order", "n"},
                           {"y", "1 − {0}"},
                           {"cos_theta", "cos θ"},
                           {"differential", "F({0})"},
                           {"cumulative", "Σ¹({0})"},
                           {"differential-ns", "Fᴺˢ({0})"},
                           {"cumulative-ns", "Σᴺˢ({0})"},
                           {"differential-ns-hard", "Fᴺˢ({0}), hard part"},
                           {"differential-ns-soft", "Fᴺˢ({0}), soft part"},
                           {"differential-scet", "F({0}), leading power"},
                           {"cumulative-scet", "Σ¹({0}), leading power"},
                           {"differential-power", "F({0}), power corrections"},
                           {"cumulative-power", "Σ¹({0}), power corrections"},
                           {"jet-rate", "R₁ − Σ¹({0})"},
                           {"bin", "∫ F d{0}"},
                           {"folded", "∫ g dσ"},
                           {"folded-born", "∫ g dσ, Born term"},
                           {"folded-scet", "∫ g dσ, leading power"},
                           {"folded-power", "∫ g dσ, power corrections"},
                           {"moment", "⟨({0} − {0}ₘᵢₙ)ⁿ⟩"},
                           {"plain-moment", "⟨{0}ⁿ⟩"},
                           {"r0", "R₀"},
                           {"r1", "R₁"},
                           {"plus", "B_plus"},
                           {"delta", "A_{0}"},
                           {"asymmetry", "A_FB"}});

constexpr auto cross_section_labels = std::to_array<Symbol>({{"differential", "dσ/d{0} {1}"},
                                                             {"cumulative", "σ(≤ {0}) {1}"},
                                                             {"bin", "σ in the bin {1}"},
                                                             {"jet-rate", "σ(> {0}) {1}"},
                                                             {"folded", "∫ g dσ {1}"},
                                                             {"total", "σ {1}"},
                                                             {"dsigma_dcos", "dσ/d cos θ {1}"}});

/// {0} stands for the cell. Any other key is written as an equation.
constexpr auto key_labels = std::to_array<Symbol>({{"shape", "{0}"},
                                                   {"quantity", "{0}"},
                                                   {"current", "{0}"},
                                                   {"scheme", "scheme {0}"},
                                                   {"mass", "m/Q = {0}"},
                                                   {"velocity", "v = {0}"},
                                                   {"mass_GeV", "m = {0} GeV"},
                                                   {"energy", "Q = {0} GeV"}});

/// The further bytes of a letter in UTF-8 start with the bits 10.
bool starts_letter(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U;
}

std::string_view first_letters(std::string_view text, std::size_t letters) {
  std::size_t end = 0;
  for (; end < text.size(); ++end) {
    if (starts_letter(text[end]) && letters-- == 0) break;
  }
  return text.substr(0, end);
}

}  // namespace

std::string shape_symbol(std::string_view shape) {
  if (shape.starts_with("c-parameter") && shape.find("reduced") != std::string_view::npos)
    return "C/6";
  for (const auto& [name, symbol] : shape_symbols) {
    if (shape.starts_with(name)) return std::string(symbol);
  }
  return "e";
}

std::string axis_label(std::string_view name, std::string_view symbol, std::string_view unit) {
  for (const auto& [key, label] : cross_section_labels) {
    if (key == name && !unit.empty()) return fmt::format(fmt::runtime(label), symbol, unit);
  }
  for (const auto& [key, label] : axis_labels) {
    if (key == name) return fmt::format(fmt::runtime(label), symbol);
  }
  return std::string(name);
}

std::string key_label(std::string_view column, std::string_view cell) {
  if (cell == "-") return {};
  for (const auto& [key, label] : key_labels) {
    if (key == column) return fmt::format(fmt::runtime(label), cell);
  }
  return fmt::format("{} = {}", column, cell);
}

std::string with_reduced_mass(std::string text) {
  return text.starts_with("m = ") ? text.insert(1, "/Q") : text;
}

std::string process_label(std::string text) {
  for (const auto& [part, label] : {Symbol{"alpha_s", "αₛ"}, Symbol{", Q in GeV", ""}}) {
    if (const std::size_t place = text.find(part); place != std::string::npos)
      text.replace(place, part.size(), label);
  }
  return text;
}

std::size_t count_letters(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count_if(text, starts_letter));
}

std::string shortened(std::string_view text, std::size_t letters) {
  if (count_letters(text) <= letters) return std::string(text);
  return std::string(first_letters(text, letters - 1)) + "…";
}

std::vector<std::string> wrapped(std::string_view text, std::size_t letters,
                                 std::size_t most_lines) {
  std::vector<std::string> lines;
  while (count_letters(text) > letters && lines.size() + 1 < most_lines) {
    std::string_view line = first_letters(text, letters);
    for (const std::string_view mark : {"; ", ", ", " "}) {
      const std::size_t place = line.rfind(mark);
      if (place == std::string_view::npos || place < line.size() / 4) continue;
      line = line.substr(0, place + mark.size());
      break;
    }
    lines.emplace_back(line);
    text.remove_prefix(line.size());
  }
  if (!text.empty()) lines.push_back(shortened(text, letters));
  return lines;
}

}  // namespace hqshapes::detail
