// A libFuzzer entry for the parser of formulas. docs/maintaining.md says how to build it.

#include <cstddef>
#include <cstdint>
#include <cstdlib>

#include "formula/formula.hpp"
#include "hqshapes/errors.hpp"

/// Any bytes give an InputError, or a formula that can be evaluated and is safe to quote.
// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using Variables = hqshapes::detail::FormulaVariables<double>;
  const hqshapes::detail::Vocabulary vocabulary{
      "formula", Variables::names, "",
      [](const auto& /*arguments*/) { return hqshapes::detail::BuiltIn{}; }};
  try {
    const hqshapes::detail::Formula formula({reinterpret_cast<const char*>(data), size},
                                            vocabulary);
    if (formula.text().find_first_of("'\"\\`$\n") != std::string::npos) std::abort();
    static_cast<void>(formula.evaluate(
        Variables{}, [](const hqshapes::Exact& /*number*/) { return 1.0; },
        [](const hqshapes::detail::BuiltIn& /*shape*/) { return 1.0; }));
  } catch (const hqshapes::InputError&) {
    return 0;
  }
  return 0;
}
