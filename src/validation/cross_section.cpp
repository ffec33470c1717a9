#include "validation/cross_section.hpp"

#include <fmt/format.h>

#include "physics/electroweak.hpp"
#include "reading/lines.hpp"

namespace hqshapes::detail::validation {
namespace {

/// An option, and where the head of a table of `cross-section` states its value.
struct ProcessInput {
  std::string_view option, fact, key;
};

constexpr auto process_inputs = std::to_array<ProcessInput>({
    {"--flavour", "process", "flavour "},
    {"--energy", "process", "Q = "},
    {"--pole-mass", "process", " mass "},
    {"--alpha-s", "process", "alpha_s = "},
    {"--polarisation", "polarisation", ""},
    {"--alpha", "electroweak", "alpha = "},
    {"--z-mass", "electroweak", "m_Z = "},
    {"--z-width", "electroweak", "Gamma_Z = "},
    {"--sin2-theta-w", "electroweak", "sin^2(theta_W) = "},
});

OptionValues with_stated_inputs(OptionValues inputs, const reading::Sheet& sheet) {
  for (const auto& [option, fact, key] : process_inputs) {
    std::string_view text = sheet.fact(fact);
    if (text.empty() || (!key.empty() && !reading::mentions(text, key))) continue;
    text.remove_prefix(text.find(key) + key.size());
    std::string value(text.substr(0, text.find_first_of(" ,")));
    // The polarisation is a pair: "… for electrons and … for positrons".
    constexpr std::string_view link = " for electrons and ";
    if (const std::size_t at = text.find(link); at != std::string_view::npos) {
      text.remove_prefix(at + link.size());
      value += ',';
      value += text.substr(0, text.find(' '));
    }
    inputs.emplace(option, value);
  }
  return inputs;
}

Process process_of(const OptionValues& inputs) {
  const auto required = [&](const char* option) -> const std::string& {
    if (!inputs.contains(option)) {
      throw InputError(fmt::format(
          "{} is missing: a cross section needs --flavour, --energy, --pole-mass and --alpha-s, or "
          "else --unit total and --mass",
          option));
    }
    return inputs.at(option);
  };
  Process process{required("--flavour"), required("--energy"), required("--pole-mass"),
                  required("--alpha-s")};
  for (const auto& [option, input] : electroweak_options) {
    if (inputs.contains(option)) process.electroweak.*input = inputs.at(option);
  }
  if (inputs.contains("--polarisation")) set_polarisations(process, inputs.at("--polarisation"));
  return process;
}

}  // namespace

std::vector<std::string_view> process_option_names() {
  std::vector<std::string_view> names(process_inputs.size());
  std::ranges::transform(process_inputs, names.begin(), &ProcessInput::option);
  return names;
}

std::optional<CrossSectionKind> cross_section_of(const Request& request,
                                                 const reading::Sheet& sheet) {
  const OptionValues inputs = with_stated_inputs(request.process, sheet);
  if (inputs.empty() && !request.unit && request.orientation == Orientation::none)
    return std::nullopt;
  const bool says_total = reading::mentions(sheet.fact("conventions"), "over the total");
  CrossSectionKind kind{request.unit.value_or(says_total ? Unit::total : Unit::picobarn)};
  kind.orientation = request.orientation;
  kind.cut = request.cut;
  if (kind.unit == Unit::picobarn || kind.orientation != Orientation::none ||
      inputs.size() > inputs.count("--alpha-s")) {
    kind.process = process_of(inputs);
    if (request.mass || request.mass_column || !request.currents.empty() ||
        request.prescription.contains("yukawa")) {
      throw InputError(
          "a cross section has the mass of its process and both currents: leave out --mass, "
          "--velocity, --mass-column and --current");
    }
  }
  if (inputs.contains("--alpha-s")) {
    kind.alpha_s = inputs.at("--alpha-s");
    if (*kind.alpha_s < 0) throw InputError("--alpha-s must not be negative");
    if (request.normalisation)
      throw InputError("--norm is for coefficients, which have no alpha_s");
  }
  return kind;
}

std::string description_of(const CrossSectionKind& kind) {
  std::string text = kind.unit == Unit::total ? "over the total cross section" : "in pb";
  if (kind.orientation == Orientation::asymmetry) text = "forward less backward, over their sum";
  if (kind.cut) text += ", for e <= " + kind.cut->str();
  if (kind.process)
    text +=
        fmt::format(", flavour {}, Q = {} GeV", kind.process->flavour, kind.process->energy.str());
  return text + (kind.alpha_s ? ", alpha_s = " + kind.alpha_s->str() : ", expanded to first order");
}

Ball cross_section_value(const CrossSectionKind& kind, const Calculator& source,
                         const Calculator& whole, Current current, const Ball& born_share,
                         const PerCurrent<Ball>& first_order) {
  const auto sum = [&](const Calculator& part, const PerCurrent<Ball>& term) {
    if (!kind.process) return term[current];
    const PerCurrent<Ball> weight = current_weights(*kind.process, part.recipe().angular);
    return weight.vector * term.vector + weight.axial * term.axial;
  };
  const Ball own_born = born_share * sum(source, source.constant(Quantity::r0));
  const Ball born = sum(whole, whole.constant(Quantity::r0));
  const Ball correction = sum(whole, whole.constant(Quantity::r1));
  if (!kind.alpha_s) return (sum(source, first_order) - own_born / born * correction) / born;
  const Ball coupling = Ball(*kind.alpha_s) / pi<Ball>();
  const Ball value = own_born + coupling * sum(source, first_order);
  return kind.unit == Unit::total ? value / (born + coupling * correction) : value;
}

}  // namespace hqshapes::detail::validation
