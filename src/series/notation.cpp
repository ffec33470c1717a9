// Exact forms as plain text, for Mathematica, and in LaTeX.

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "series/exact_form.hpp"

namespace hqshapes::detail::series {
namespace {

/// How tightly a form holds together. One that holds less than its place needs gets brackets.
enum class Binding { sum, product, power, atom };

class Speller {
 public:
  explicit Speller(Notation notation) : notation_(notation) {}

  [[nodiscard]] std::string operator()(const ExactForm& form, Binding needed = Binding::sum) const {
    if (binding_of(form) >= needed) return bare(form);
    return fmt::format(fmt::runtime(is_latex() ? R"(\left({}\right))" : "({})"), bare(form));
  }

 private:
  using Kind = ExactForm::Kind;

  [[nodiscard]] bool is_latex() const { return notation_ == Notation::latex; }

  [[nodiscard]] static Binding binding_of(const ExactForm& form) {
    switch (form.kind) {
      case Kind::sum:
      case Kind::negation: return Binding::sum;
      case Kind::product:
      case Kind::quotient: return Binding::product;
      case Kind::power: return Binding::power;
      case Kind::number:
        return form.text.find('e') == std::string::npos ? Binding::atom : Binding::product;
      default: return Binding::atom;
    }
  }

  [[nodiscard]] std::string bare(const ExactForm& form) const {
    const std::vector<ExactForm>& operands = form.operands;
    const auto part = [&](std::size_t i, Binding needed) { return (*this)(operands[i], needed); };
    switch (form.kind) {
      case Kind::number: return number(form.text);
      case Kind::name: return name(form.text);
      case Kind::call: return call(form, "");
      case Kind::negation: return "-" + part(0, Binding::product);
      case Kind::product: return product(part(0, Binding::product), part(1, Binding::product));
      case Kind::quotient:
        if (is_latex())
          return fmt::format(R"(\frac{{{}}}{{{}}})", bare(operands[0]), bare(operands[1]));
        return part(0, Binding::product) + "/" + part(1, Binding::power);
      case Kind::power: return power(operands[0], operands[1]);
      case Kind::sum: break;
    }
    std::string text;
    for (const ExactForm& term : operands) {
      const bool is_negative = term.kind == Kind::negation;
      text += is_negative || text.empty() ? "" : "+";
      text += is_negative ? bare(term) : (*this)(term, Binding::product);
    }
    return text;
  }

  [[nodiscard]] std::string number(const std::string& text) const {
    if (is_latex()) return latex_number(text);
    const std::size_t exponent = text.find('e');
    if (notation_ == Notation::plain || exponent == std::string::npos) return text;
    const std::string mantissa = text.substr(0, exponent);
    return fmt::format("{}`{}*^{}", mantissa, mantissa.size() - std::ranges::count(mantissa, '.'),
                       std::stol(text.substr(exponent + 1)));
  }

  [[nodiscard]] std::string name(std::string text) const {
    if (notation_ == Notation::plain || text == "x") return text;
    if (is_latex()) return text == "pi" ? R"(\pi)" : "G";
    if (text == "atan") return "ArcTan";
    if (text == "polylog") return "PolyLog";
    text.front() = static_cast<char>(text.front() - 'a' + 'A');
    return text;
  }

  [[nodiscard]] std::string product(const std::string& left, const std::string& right) const {
    if (!is_latex()) return left + "*" + right;
    const bool needs_dot = std::isdigit(static_cast<unsigned char>(right.front())) != 0 ||
                           right.starts_with(R"(\frac)");
    return left + (needs_dot ? R"(\cdot )" : R"(\,)") + right;
  }

  [[nodiscard]] std::string power(const ExactForm& base, const ExactForm& exponent) const {
    if (!is_latex()) return (*this)(base, Binding::atom) + "^" + (*this)(exponent, Binding::atom);
    const std::string raised = fmt::format("^{{{}}}", bare(exponent));
    if (base.kind == Kind::call && base.text == "log") return call(base, raised);
    return (*this)(base, Binding::atom) + raised;
  }

  /// In LaTeX, `raised` goes between the name and the argument.
  [[nodiscard]] std::string call(const ExactForm& form, const std::string& raised) const {
    const std::string last = bare(form.operands.back());
    const std::string first = bare(form.operands.front());
    if (!is_latex()) {
      return fmt::format(fmt::runtime(notation_ == Notation::plain ? "{}({})" : "{}[{}]"),
                         name(form.text), form.operands.size() == 1 ? last : first + "," + last);
    }
    if (form.text == "sqrt") return fmt::format(R"(\sqrt{{{}}})", last);
    if (form.text == "log")
      return R"(\log)" + raised + " " + (*this)(form.operands[0], Binding::atom);
    const std::string function = form.text == "polylog" ? R"(\mathrm{Li}_{)" + first + "}"
                                 : form.text == "atan"  ? R"(\arctan)"
                                                        : R"(\zeta)";
    return fmt::format(R"({}\!\left({}\right))", function, last);
  }

  Notation notation_;
};

}  // namespace

std::string spelled(const ExactForm& form, Notation notation) {
  return Speller(notation)(form);
}

std::string latex_number(std::string_view decimal) {
  const std::size_t mark = decimal.find('e');
  const long exponent =
      mark == std::string_view::npos ? 0 : std::stol(std::string(decimal.substr(mark + 1)));
  if (exponent == 0) return std::string(decimal.substr(0, mark));
  return fmt::format(R"({}\times10^{{{}}})", decimal.substr(0, mark), exponent);
}

}  // namespace hqshapes::detail::series
