#include "studies/sample_formulas.hpp"

#include <fmt/format.h>

#include <array>

namespace hqshapes::detail {
namespace {

/// `pattern` for the two particles {0} and {1} opposite the thrust axis, which {2} defines.
std::string in_heavy_hemisphere(const std::string& pattern) {
  const auto pair = [&](int i, int j) {
    return fmt::format(fmt::runtime(pattern), i, j, 6 - i - j);
  };
  return fmt::format("if(p3 > max(p1, p2), {}, if(p1 > p2, {}, {}))", pair(1, 2), pair(2, 3),
                     pair(1, 3));
}

std::string over_particles(const std::string& pattern) {
  const auto term = [&](int i) { return fmt::format(fmt::runtime(pattern), i); };
  return fmt::format("({} + {} + {})", term(1), term(2), term(3));
}

std::string over_pairs(const std::string& pattern, const char* separator) {
  const auto term = [&](int i, int j) { return fmt::format(fmt::runtime(pattern), i, j); };
  return fmt::format("({1}{0}{2}{0}{3})", separator, term(1, 2), term(1, 3), term(2, 3));
}

}  // namespace

std::vector<std::pair<Shape, std::string>> shapes_as_formulas() {
  const std::string groom = "if(min(E{0}, E{1})/(E{0} + E{1}) > 0.1*sqrt(1 - c{0}{1}), ";
  const std::string pair_mass = "(E{0} + E{1})^2 - p{2}^2";
  std::vector<std::pair<Shape, std::string>> all{
      {Shape("thrust", "M"), "1 - 2*max(p1, p2, p3)"},
      {Shape("c-parameter", "M"),
       "3 - 3*" + over_pairs("(E{0}*E{1} - p{0}*p{1}*c{0}{1})^2/(E{0}*E{1})", "+")},
      {Shape("heavy-jet-mass"), in_heavy_hemisphere(pair_mass)},
      {Shape("heavy-jet-mass").soft_drop("0.1", 1),
       in_heavy_hemisphere(groom + pair_mass + ", m^2)")},
      {Shape("hemisphere-mass-sum"), in_heavy_hemisphere(pair_mass + " + E{2}^2 - p{2}^2")},
      {Shape("sphericity"), "d = 3*(p1*p2*s12/(p1^2 + p2^2 + p3^2))^2; 3/4*(1 - sqrt(1 - 4*d))"}};
  for (const auto& [scheme, weight] :
       {std::pair{"E", "E{0}"}, {"PQ", "p{0}"}, {"P", "p{0}/(p1 + p2 + p3)"}}) {
    const auto add = [&, weight = weight](const Shape& shape, const std::string& text) {
      const auto named = [&](int i) { return fmt::format(fmt::runtime(weight), i); };
      all.emplace_back(
          shape, fmt::format("w1 = {}; w2 = {}; w3 = {}; {}", named(1), named(2), named(3), text));
    };
    const std::string distance = "2*w{0}*w{1}*(1 - c{0}{1})";
    add(Shape("thrust", scheme), over_particles("w{0}*(1 - abs(c{0}))"));
    add(Shape("c-parameter", scheme), "3*" + over_pairs("w{0}*w{1}*s{0}{1}^2", "+"));
    add(Shape("broadening", scheme), over_particles("w{0}*s{0}/2"));
    add(Shape("angularity", scheme, "-1/2"), over_particles("w{0}*s{0}^2.5/(1 + abs(c{0}))^1.5"));
    add(Shape("angularity", scheme, "3/2"), over_particles("w{0}*sqrt(s{0}*(1 + abs(c{0})))"));
    add(Shape("heavy-jet-mass", scheme), in_heavy_hemisphere(distance));
    add(Shape("heavy-jet-mass", scheme).soft_drop("0.1", 1),
        in_heavy_hemisphere(groom + distance + ", 0)"));
    add(Shape("jade", scheme), "min" + over_pairs(distance, ","));
    add(Shape("durham", scheme), "min" + over_pairs("2*min(w{0}, w{1})^2*(1 - c{0}{1})", ","));
  }
  return all;
}

std::string random_formula(Random& random) {
  const std::vector<std::string> soft{"E3",           "1 - 2*E1", "1 - 2*E2",     "E3*s13^2",
                                      "E3*(1 - c23)", "E3^2",     "p1*s1 + p3*s3"};
  const std::vector<std::string> hard{"p1", "p2", "E1", "2 + c12", "1 + s12", "exp(E2)", "1 + E3"};
  const auto term = [&] {
    const std::string first = random.pick(soft);
    return fmt::format("({})*({})", first, random.pick(hard));
  };
  const std::vector<std::string> patterns{"{0} + {1}", "min({0}, {2}*{1})", "max({0}, {2}*{1})",
                                          "if(E3 < {2}/4, {0}, {1})", "min({0} + {1}, {2}/3)"};
  const std::array parts{term(), term(), fmt::format("{:.2f}", random.uniform(0.3, 1.2))};
  return fmt::format(fmt::runtime(random.pick(patterns)), parts[0], parts[1], parts[2]);
}

}  // namespace hqshapes::detail
