#pragma once

#include <algorithm>
#include <string_view>

#include "tables/table.hpp"

// What those who publish our numbers are asked to cite. CITATION.cff says the same.
namespace hqshapes::detail {

inline constexpr std::string_view citation =
    "C. Lepenik and V. Mateu, arXiv:1912.08211, and this version of hqshapes";
inline constexpr std::string_view citation_address = "https://arxiv.org/abs/1912.08211";

/// Adds the fact "cite", unless it is there.
inline void add_citation(Facts& facts) {
  if (std::ranges::count(facts, "cite", &Facts::value_type::first) == 0)
    facts.emplace_back("cite", citation);
}

}  // namespace hqshapes::detail
