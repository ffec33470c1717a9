#include "program/constant_sign.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace hqshapes::detail::program {
namespace {

/// A number is U/L for two algebraic integers. These bound log₂ of all their conjugates.
struct Conjugates {
  double upper = 0;
  double lower = 0;
};

/// If an algebraic number is not zero, it is at least 2^−result in size: the norm of U is at least
/// 1, so |U/L| ≥ 1/(u^(D − 1) l) in a field of degree D (Burnikel, Funke, Mehlhorn, Schirra and
/// Schmitt, A separation bound for real algebraic expressions, 2001). Infinite for other numbers.
double separation_bits(const Graph& graph, NodeId id) {
  const auto bits_of = [](const mpz_class& n) {
    return static_cast<double>(mpz_sizeinbase(n.get_mpz_t(), 2));
  };
  std::map<NodeId, Conjugates> all;
  double degree = 1;
  for (const NodeId part : graph.ancestry(id)) {
    const Node& node = graph[part];
    const Conjugates a = all[node.first];
    const Conjugates b = all[node.second];
    const auto power = [&](double above, double below) -> Conjugates {
      degree *= below;
      const Conjugates root{(a.upper + (below - 1) * a.lower) / below, a.lower};
      return above > 0 ? Conjugates{above * root.upper, above * root.lower}
                       : Conjugates{-above * root.lower, -above * root.upper};
    };
    const mpq_class* exponent = graph.number(node.second);
    if (const mpq_class* number = graph.number(part)) {
      all[part] = {bits_of(number->get_num()), bits_of(number->get_den())};
    } else if (node.operation == Operation::add || node.operation == Operation::subtract) {
      all[part] = {1 + std::max(a.upper + b.lower, a.lower + b.upper), a.lower + b.lower};
    } else if (node.operation == Operation::multiply) {
      all[part] = {a.upper + b.upper, a.lower + b.lower};
    } else if (node.operation == Operation::divide) {
      all[part] = {a.upper + b.lower, a.lower + b.upper};
    } else if (node.operation == Operation::sqrt) {
      all[part] = power(1, 2);
    } else if (node.operation == Operation::pow && exponent != nullptr) {
      all[part] = power(exponent->get_num().get_d(), exponent->get_den().get_d());
    } else {
      return HUGE_VAL;
    }
  }
  return 1 + (degree - 1) * all[id].upper + all[id].lower;
}

}  // namespace

std::optional<int> sign_of_constant(const Graph& graph, NodeId id) {
  // A step at the most bits takes about a second.
  constexpr long most_algebraic_bits = 1L << 21;
  constexpr long most_other_bits = 1L << 17;
  if (const mpq_class* number = graph.number(id)) return sgn(*number);
  const double separation = separation_bits(graph, id);
  const bool can_be_zero = separation < most_algebraic_bits / 2.0;
  for (long bits = 128; bits <= (can_be_zero ? most_algebraic_bits : most_other_bits); bits *= 4) {
    const PrecisionScope scope(bits);
    const Ball value = graph.enclosure(id);
    if (!value.contains_zero()) return value.is_positive() ? 1 : -1;
    if (value.is_zero()) return 0;
    if (can_be_zero && (ldexp(abs(value), std::lround(separation) + 1) - 1).is_negative()) return 0;
  }
  return std::nullopt;
}

}  // namespace hqshapes::detail::program
