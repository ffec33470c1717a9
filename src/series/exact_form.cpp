#include "series/exact_form.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "hqshapes/errors.hpp"
#include "hqshapes/limits.hpp"
#include "scalar/scalar.hpp"

namespace hqshapes::detail::series {
namespace {

using Kind = ExactForm::Kind;

class FormParser {
 public:
  explicit FormParser(std::string_view text) : text_(text) {}

  ExactForm whole() && {
    ExactForm form = sum();
    if (peek() != '\0' || at_ < text_.size()) fail("an operator");
    return form;
  }

 private:
  [[noreturn]] void fail(std::string_view expected) const {
    throw InputError(
        fmt::format("the constant '{:.60}' needs {} at character {}", text_, expected, at_ + 1));
  }

  char peek() {
    at_ = std::min(text_.find_first_not_of(' ', at_), text_.size());
    return at_ < text_.size() ? text_[at_] : '\0';
  }
  bool take(char letter) {
    if (peek() != letter) return false;
    ++at_;
    return true;
  }
  void expect(char letter) {
    if (!take(letter)) fail(fmt::format("'{}'", letter));
  }
  std::string run_of(std::string_view letters) {
    const std::size_t start = at_;
    at_ = std::min(text_.find_first_not_of(letters, at_), text_.size());
    return std::string(text_.substr(start, at_ - start));
  }

  ExactForm sum() {
    ExactForm all{Kind::sum};
    do {
      all.operands.push_back(take('-') ? ExactForm{Kind::negation, {}, {product()}} : product());
    } while (take('+') || peek() == '-');
    return all.operands.size() == 1 ? all.operands[0] : all;
  }

  ExactForm product() {
    ExactForm left = power();
    while (peek() == '*' || peek() == '/') {
      const Kind kind = text_[at_++] == '*' ? Kind::product : Kind::quotient;
      left = {kind, {}, {left, power()}};
    }
    return left;
  }

  ExactForm power() {
    if (++depth_ > limits::max_formula_nesting) fail("fewer brackets");
    ExactForm form = atom();
    if (take('^'))
      form = {
          Kind::power, {}, {form, take('-') ? ExactForm{Kind::negation, {}, {power()}} : power()}};
    --depth_;
    return form;
  }

  ExactForm number() {
    constexpr std::string_view digits = "0123456789";
    if (std::isdigit(static_cast<unsigned char>(peek())) == 0) fail("a number, a name or '('");
    std::string text = run_of("0123456789.");
    if (text_.substr(at_).starts_with('e')) {
      text += run_of("e");
      text += run_of("+-");
      text += run_of(digits);
    }
    return {Kind::number, text};
  }

  /// The order of zeta or polylog. Arb is slow for a large one.
  ExactForm order() {
    constexpr int most_order = 20;
    ExactForm form = number();
    const mpq_class value = Exact(form.text).rational();
    if (value.get_den() != 1 || value < 2 || value > most_order) fail("an order from 2 to 20");
    return form;
  }

  ExactForm atom() {
    if (take('(')) {
      ExactForm inner = sum();
      expect(')');
      return inner;
    }
    const std::string name = run_of("abcdefghijklmnopqrstuvwxyz");
    if (name.empty()) return number();
    if (name == "pi" || name == "catalan" || name == "x") return {Kind::name, name};
    constexpr std::array<std::string_view, 5> functions{"sqrt", "log", "atan", "zeta", "polylog"};
    if (std::ranges::count(functions, name) == 0) {
      at_ -= name.size();
      fail("one of pi, catalan, sqrt, log, atan, zeta and polylog");
    }
    ExactForm call{Kind::call, name};
    expect('(');
    if (name == "zeta" || name == "polylog") call.operands.push_back(order());
    if (name == "polylog") expect(',');
    if (name != "zeta") call.operands.push_back(sum());
    expect(')');
    return call;
  }

  std::string_view text_;
  std::size_t at_ = 0;
  std::size_t depth_ = 0;
};

Ball value_of_call(const std::string& name, const std::vector<Ball>& arguments) {
  const Ball& last = arguments.back();
  if (name == "sqrt") return sqrt(last);
  if (name == "log") return log(last);
  if (name == "atan") return Ball::from(arb_atan, last.get());
  if (name == "zeta") return Ball::from(arb_zeta, last.get());
  if ((last - 1).is_positive()) return Ball::unknown();
  if ((arguments.front() - 2).is_zero()) return dilog(last);
  return Ball::from(arb_polylog, arguments.front().get(), last.get());
}

}  // namespace

ExactForm read_exact_form(std::string_view text) {
  return FormParser(text).whole();
}

Ball value_of(const ExactForm& form) {
  std::vector<Ball> values;
  for (const ExactForm& operand : form.operands) values.push_back(value_of(operand));
  switch (form.kind) {
    case Kind::number: return Ball(Exact(form.text));
    case Kind::name:
      if (form.text == "x") return Ball::unknown();
      return form.text == "pi" ? pi<Ball>() : Ball::from(arb_const_catalan);
    case Kind::call: return value_of_call(form.text, values);
    case Kind::negation: return -values[0];
    case Kind::product: return values[0] * values[1];
    case Kind::quotient: return values[0] / values[1];
    case Kind::power: return pow(values[0], values[1]);
    case Kind::sum: break;
  }
  Ball sum;
  for (const Ball& value : values) sum += value;
  return sum;
}

}  // namespace hqshapes::detail::series
