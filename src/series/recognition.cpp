// Integer relations by lattice reduction (Lenstra, Lenstra and Lovász, 1982). The rows of the unit
// matrix, each extended by one of the numbers on a large scale, span a lattice. A short vector in
// it holds the small integers with which the numbers add up to nearly zero. A relation among n
// numbers takes n times the digits of its integers, so short lists of constants are tried first.

#include "series/recognition.hpp"

#include <flint/fmpz_lll.h>
#include <flint/fmpz_mat.h>
#include <fmt/format.h>

#include <algorithm>

#include "hqshapes/errors.hpp"
#include "numerics/interruption.hpp"
#include "scalar/decimal.hpp"
#include "series/exact_form.hpp"

namespace hqshapes::detail::series {
namespace {

/// Lattice reduction gets slow beyond it.
constexpr long most_search_bits = 2000;

/// The integers of the shortest vector in which the first number takes part. The constants may have
/// relations of their own, and those are shorter.
std::vector<mpz_class> near_relation(const std::vector<Ball>& scaled) {
  const long size = std::ssize(scaled);
  std::vector<mpz_class> integers(scaled.size());
  fmpz_mat_struct lattice{};
  fmpz_mat_init(&lattice, size, size + 1);
  for (long i = 0; i < size; ++i) {
    fmpz_one(fmpz_mat_entry(&lattice, i, i));
    arf_get_fmpz(fmpz_mat_entry(&lattice, i, size), arb_midref(scaled[i].get()), ARF_RND_NEAR);
  }
  fmpz_lll_struct settings{};
  fmpz_lll_context_init_default(&settings);
  fmpz_lll(&lattice, nullptr, &settings);
  for (long row = 0; row < size && integers[0] == 0; ++row) {
    for (long i = 0; i < size; ++i)
      fmpz_get_mpz(integers[i].get_mpz_t(), fmpz_mat_entry(&lattice, row, i));
  }
  fmpz_mat_clear(&lattice);
  return integers;
}

/// Its terms may cancel by some multiple of the digits that are written in it.
Ball value_of_constant(const std::string& constant) {
  constexpr long bits_for_each_character = 8;
  const PrecisionScope scope(PrecisionScope::bits() +
                             bits_for_each_character * std::ssize(constant));
  return value_of(read_exact_form(constant));
}

/// The constant as a factor of a product.
std::string checked_factor(const std::string& constant) {
  constexpr long checking_bits = 256;
  constexpr long most_exponent = 100'000;
  const PrecisionScope scope(checking_bits);
  const ExactForm form = read_exact_form(constant);
  const Ball value = value_of_constant(constant);
  if (!isfinite(value) || value.contains_zero() || std::abs(value.exponent()) > most_exponent) {
    throw InputError(fmt::format(
        "the constant '{:.60}' must be a real number that is neither zero nor beyond 1e30000",
        constant));
  }
  const std::string text = spelled(form, Notation::plain);
  const bool is_sum = form.kind == ExactForm::Kind::sum || form.kind == ExactForm::Kind::negation;
  return is_sum ? "(" + text + ")" : text;
}

std::string summand(const mpq_class& factor, const std::string& constant) {
  const std::string sign = factor < 0 ? "-" : "+";
  const mpq_class size = abs(factor);
  if (constant == "1") return sign + size.get_str();
  return size == 1 ? sign + constant : fmt::format("{}{}*{}", sign, size.get_str(), constant);
}

}  // namespace

Recogniser::Recogniser(const std::vector<std::vector<std::string>>& families,
                       long confirming_digits)
    : confirming_digits_(confirming_digits) {
  // Any two constants of a short family are tried together, and the whole of each.
  constexpr std::size_t short_family = 8;
  std::set<Choice> choices{{0}};
  for (const std::vector<std::string>& family : families) {
    std::set<std::size_t> members{0};
    for (const std::string& constant : family) {
      const std::string factor = checked_factor(constant);
      const std::size_t place = std::ranges::find(constants_, factor) - constants_.begin();
      if (place == constants_.size()) constants_.push_back(factor);
      members.insert(place);
    }
    for (auto high = std::next(members.begin()); high != members.end(); ++high) {
      choices.insert({Choice{*high}, Choice{0, *high}});
      for (auto low = std::next(members.begin()); family.size() <= short_family && low != high;
           ++low)
        choices.insert({0, *low, *high});
    }
    choices.emplace(members.begin(), members.end());
  }
  choices_.assign(choices.begin(), choices.end());
  std::ranges::stable_sort(choices_, {}, &Choice::size);
}

void Recogniser::evaluate_constants(long bits) {
  if (bits <= value_bits_) return;
  value_bits_ = bits;
  values_.clear();
  for (const std::string& constant : constants_) values_.push_back(value_of_constant(constant));
}

std::optional<Recognised> Recogniser::operator()(const Ball& value) {
  const long spare_bits = value.accurate_bits() - bits_for_digits(confirming_digits_);
  if (spare_bits <= 0 || value.is_zero()) return std::nullopt;
  const long search_bits = std::min(spare_bits, most_search_bits);
  // The terms of a form may cancel by as many bits as its integers have.
  const long known_bits = std::min(value.accurate_bits(), arb_bits(value.get()) + most_search_bits +
                                                              bits_for_digits(confirming_digits_));
  const PrecisionScope scope(known_bits + search_bits + std::abs(value.exponent()) + 256);
  evaluate_constants(PrecisionScope::bits());
  for (const Choice& choice : choices_) {
    InterruptionScope::poll();
    if (auto found = shortest_within(choice, value, search_bits)) return found;
  }
  // The terms of one series tend to share their constants.
  met_.insert(0);
  return shortest_within({met_.begin(), met_.end()}, value, search_bits);
}

/// Constants may depend on each other, as log 3 and log 9 do, and then a form need not have them
/// all.
std::optional<Recognised> Recogniser::shortest_within(Choice choice, const Ball& value,
                                                      long search_bits) {
  std::optional<Recognised> found = in_terms_of(choice, value, search_bits);
  for (auto i = std::ssize(choice) - 1; found && choice.size() > 2 && i > 0; --i) {
    Choice fewer = choice;
    fewer.erase(fewer.begin() + i);
    if (auto shorter = in_terms_of(fewer, value, search_bits)) {
      found = std::move(shorter);
      choice = std::move(fewer);
    }
  }
  return found;
}

std::optional<Recognised> Recogniser::in_terms_of(const Choice& choice, const Ball& value,
                                                  long search_bits) {
  // Rounding to whole numbers on this scale hides all but the leading bits of the value.
  const long scale = search_bits - value.exponent();
  std::vector<Ball> scaled{ldexp(value, scale)};
  for (const std::size_t place : choice) scaled.push_back(ldexp(values_[place], scale));
  const std::vector<mpz_class> integers = near_relation(scaled);

  Recognised found{{}, 0};
  Ball sum;
  Choice used;
  for (std::size_t i = 0; i < choice.size(); ++i) {
    if (integers[i + 1] == 0) continue;
    const mpq_class factor = -mpq_class(integers[i + 1]) / integers[0];
    sum += Ball(Exact(factor)) * values_[choice[i]];
    found.form += summand(factor, constants_[choice[i]]);
    used.push_back(choice[i]);
  }
  const long confirmed_bits = search_bits + bits_for_digits(confirming_digits_);
  if (sum.accurate_bits() < confirmed_bits || !(sum - value).contains_zero()) return std::nullopt;
  if (found.form.starts_with('+')) found.form.erase(0, 1);
  for (const mpz_class& integer : integers)
    found.height += static_cast<long>(mpz_sizeinbase(integer.get_mpz_t(), 10));
  met_.insert(used.begin(), used.end());
  return found;
}

}  // namespace hqshapes::detail::series
