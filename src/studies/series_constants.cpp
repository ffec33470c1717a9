#include "studies/series_constants.hpp"

#include <fmt/format.h>

#include <set>

#include "scalar/rational.hpp"

namespace hqshapes::detail {
namespace {

using Forms = std::vector<std::string>;

/// From each small prime, and from the rest that has none of them, to its multiplicity.
std::map<mpz_class, long> rough_factors(mpz_class number) {
  constexpr int largest_divisor = 1000;
  std::map<mpz_class, long> factors;
  for (int divisor = 2; divisor < largest_divisor && number > 1; ++divisor) {
    for (; number % divisor == 0; number /= divisor) ++factors[divisor];
  }
  if (number > 1) factors[number] = 1;
  return factors;
}

/// Constants whose rational combinations hold the logarithms of all these numbers.
Forms logarithms_of(const std::vector<mpq_class>& numbers) {
  std::set<mpz_class> factors;
  for (const mpq_class& number : numbers) {
    for (const auto& [factor, count] : rough_factors(abs(number.get_num()) * number.get_den()))
      factors.insert(factor);
  }
  Forms logarithms;
  for (const mpz_class& factor : factors) logarithms.push_back("log(" + factor.get_str() + ")");
  return logarithms;
}

/// √number as a fraction times the root of a whole number that holds no small square.
struct SquareRoot {
  explicit SquareRoot(const mpq_class& number) {
    for (const auto& [prime, count] : rough_factors(number.get_num() * number.get_den())) {
      if (count % 2 == 1 && !rational_root(prime)) radicand *= prime;
    }
    factor = rational_root(number / radicand).value_or(0);
  }

  /// (1 − root)/(1 + root), or its inverse for a negative `sign`.
  [[nodiscard]] std::string ratio(int sign) const {
    const mpq_class signed_factor = sign * factor;
    if (radicand == 1) return mpq_class((1 - signed_factor) / (1 + signed_factor)).get_str();
    const std::string root =
        factor.get_num() == 1 ? irrational() : factor.get_num().get_str() + "*" + irrational();
    return fmt::format("({0}{1}{2})/({0}{3}{2})", factor.get_den().get_str(), sign > 0 ? '-' : '+',
                       root, sign > 0 ? '+' : '-');
  }

  [[nodiscard]] std::string irrational() const { return "sqrt(" + radicand.get_str() + ")"; }

  /// Each of the constants times the irrational part, and that part itself.
  [[nodiscard]] Forms times(const Forms& constants) const {
    if (radicand == 1) return {};
    Forms products{irrational()};
    for (const std::string& constant : constants) products.push_back(irrational() + "*" + constant);
    return products;
  }

  mpq_class factor;
  mpz_class radicand = 1;
};

Forms joined(std::initializer_list<Forms> parts) {
  Forms all;
  for (const Forms& part : parts) all.insert(all.end(), part.begin(), part.end());
  return all;
}

Forms products_of_two(const Forms& constants) {
  Forms products;
  for (std::size_t i = 0; i < constants.size(); ++i) {
    products.push_back(constants[i] + "^2");
    for (std::size_t j = i + 1; j < constants.size(); ++j)
      products.push_back(constants[i] + "*" + constants[j]);
  }
  return products;
}

/// Results with a mass hold v, L = log((1 + v)/(1 − v)), log m and log v; and R₁ and A_e their
/// products with L, and dilogarithms of p = (1 − v)/(1 + v).
void add_for_mass(std::vector<Forms>& families, const Mass& mass) {
  const mpq_class v2 = mass.velocity_squared().rational();
  const SquareRoot v(v2);
  const std::string big_l = "log(" + v.ratio(-1) + ")";
  const Forms logarithms = logarithms_of({mass.squared().rational(), v2});
  families.push_back(joined({{big_l}, v.times({big_l})}));
  const Forms single = joined({{big_l}, logarithms});
  families.push_back(joined({single, {"pi"}, v.times(single)}));
  Forms twofold{"pi^2", big_l + "^2", "polylog(2," + v.ratio(1) + ")",
                "polylog(2,-" + v.ratio(1) + ")"};
  for (const std::string& logarithm : logarithms)
    twofold.push_back(fmt::format("{}*{}", big_l, logarithm));
  families.push_back(
      joined({{big_l}, twofold, v.radicand == 1 ? logarithms : v.times(logarithms)}));
}

/// At a point e, massless results hold the logarithms of e, 1 − e and 1 − 2e, and dilogarithms of
/// their ratios. With a mass, the jet masses also hold the roots of two discriminants.
void add_for_point(std::vector<Forms>& families, const mpq_class& e, const mpq_class& m2) {
  if (sgn(e) <= 0 || e >= 1) return;
  const Forms logarithms = logarithms_of({e, 1 - e, 1 - 2 * e});
  families.push_back(logarithms);
  const mpq_class odds = std::min(mpq_class(e / (1 - e)), mpq_class((1 - e) / e));
  families.push_back(joined(
      {logarithms, {"pi^2", "polylog(2," + odds.get_str() + ")"}, products_of_two(logarithms)}));
  if (m2 == 0) return;
  families.push_back(logarithms_of({e, 1 - e, 1 - 2 * e, m2, e - m2, 1 - e + m2}));
  for (const mpq_class& square : {mpq_class((1 - e) * (1 - e) + 4 * m2), mpq_class(1 - 4 * e)}) {
    if (square > 0) families.push_back(SquareRoot(square).times({}));
  }
}

}  // namespace

std::vector<std::vector<std::string>> constants_for(const SeriesSubject& subject) {
  std::vector<Forms> families{
      {"pi", "pi^2", "log(2)", "log(3)", "zeta(3)", "catalan"},
      {"pi", "pi^2", "log(2)"},
      {"pi", "log(2)", "log(3)", "sqrt(3)", "sqrt(3)*pi", "sqrt(3)*log(2+sqrt(3))", "pi*log(2)"},
      {"log(2)", "sqrt(2)", "log(1+sqrt(2))", "sqrt(2)*log(1+sqrt(2))", "sqrt(2)*pi"},
      {"pi^2", "log(2)", "log(2)^2"},
      {"pi^2", "log(2)", "log(3)", "log(2)^2", "log(2)*log(3)", "log(3)^2", "polylog(2,1/4)"}};
  const SeriesRequest& request = subject.request();
  if (subject.shape().definition().is_groomed())
    add_for_point(families, subject.shape().definition().z_cut.rational(), 0);
  if (request.mass && !request.mass->is_zero()) add_for_mass(families, *request.mass);
  const bool has_rational_point =
      request.at && !request.is_at_critical_level &&
      (request.at->kind() == Abscissa::Kind::value || request.at->kind() == Abscissa::Kind::offset);
  if (has_rational_point) {
    add_for_point(families, request.at->number().rational(),
                  request.mass ? request.mass->squared().rational() : 0);
  }
  if (!request.constants.empty()) {
    for (const Forms& family : std::vector(families)) {
      families.push_back(joined({request.constants, family}));
    }
    families.push_back(request.constants);
  }
  return families;
}

}  // namespace hqshapes::detail
