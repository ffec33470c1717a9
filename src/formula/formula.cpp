#include "formula/formula.hpp"

#include <fmt/format.h>

#include <map>

#include "hqshapes/errors.hpp"
#include "hqshapes/limits.hpp"

namespace hqshapes::detail {
namespace {

constexpr std::string_view decimal_digits = "0123456789";
constexpr std::string_view name_letters =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789";

}  // namespace

std::string on_one_line(std::string_view text) {
  std::string line;
  for (const char letter : text) {
    const bool is_blank = std::string_view(" \t\n\r").find(letter) != std::string_view::npos;
    if (!is_blank || (!line.empty() && line.back() != ' ')) line += is_blank ? ' ' : letter;
  }
  if (line.ends_with(' ')) line.pop_back();
  return line;
}

/// By recursive descent. Each rule returns the index of its node.
class Formula::Parser {
 public:
  Parser(Formula& formula, const Vocabulary& vocabulary)
      : text_(formula.text_),
        nodes_(formula.nodes_),
        shapes_(formula.shapes_),
        vocabulary_(vocabulary) {}

  std::size_t whole_formula() {
    while (true) {
      const std::size_t start = next_place();
      const std::string_view name = take_name();
      if (name.empty() || !take('=')) {
        place_ = start;
        break;
      }
      if (functions().contains(name) || variable_index(name) || definitions_.contains(name))
        fail(start, fmt::format("'{:.40}' already has a meaning", name));
      const std::size_t value = sum();
      expect(';');
      definitions_[name] = value;
    }
    const std::size_t result = sum();
    take(';');
    if (next_place() < text_.size()) fail(place_, "expected an operator, or the end");
    return result;
  }

 private:
  static const std::map<std::string_view, Kind>& functions() {
    static const std::map<std::string_view, Kind> all{
        {"sqrt", Kind::sqrt}, {"log", Kind::log}, {"exp", Kind::exp},   {"abs", Kind::abs},
        {"min", Kind::min},   {"max", Kind::max}, {"if", Kind::if_less}};
    return all;
  }

  [[nodiscard]] std::optional<std::size_t> variable_index(std::string_view name) const {
    const auto& names = vocabulary_.variables;
    const auto entry = std::ranges::find(names, name);
    return entry == names.end() ? std::nullopt : std::optional<std::size_t>(entry - names.begin());
  }

  [[noreturn]] void fail(std::size_t place, std::string_view reason) const {
    constexpr std::size_t context = 40;
    const std::size_t from = place - std::min(place, context);
    std::string excerpt(text_.substr(from, 2 * context));
    std::ranges::replace_if(
        excerpt, [](char letter) { return letter < ' ' || letter > '~'; }, '?');
    throw InputError(fmt::format("in the {}, at character {}: {}\n  {}\n  {:>{}}",
                                 vocabulary_.subject, place + 1, reason, excerpt, '^',
                                 place - from + 1));
  }

  std::size_t next_place() {
    if (place_ < text_.size() && text_[place_] == ' ') ++place_;
    return place_;
  }

  [[nodiscard]] bool is_at(std::string_view one_of, std::size_t ahead = 0) const {
    return place_ + ahead < text_.size() &&
           one_of.find(text_[place_ + ahead]) != std::string_view::npos;
  }

  void skip(std::string_view letters) {
    while (is_at(letters)) ++place_;
  }

  bool take(char letter) {
    if (next_place() == text_.size() || text_[place_] != letter) return false;
    ++place_;
    return true;
  }

  void expect(char letter) {
    if (!take(letter)) fail(place_, fmt::format("expected '{}'", letter));
  }

  std::string_view take_name() {
    const std::size_t start = next_place();
    if (!is_at(decimal_digits)) skip(name_letters);
    return text_.substr(start, place_ - start);
  }

  std::size_t add(Kind kind, std::size_t start, std::vector<std::size_t> operands) {
    // Evaluation recurses this deep.
    constexpr std::size_t most_depth = 500;
    std::size_t depth = 0;
    for (const std::size_t operand : operands) depth = std::max(depth, nodes_[operand].depth);
    if (depth == most_depth)
      fail(place_, fmt::format("more than {} operations in a row", most_depth));
    const std::size_t end = text_.find_last_not_of(' ', place_ - 1) + 1;
    nodes_.push_back({kind, std::move(operands), {}, depth + 1, start, end - start});
    return nodes_.size() - 1;
  }

  std::size_t sum() {
    const std::size_t start = next_place();
    for (std::size_t result = product();;) {
      const bool is_plus = take('+');
      if (!is_plus && !take('-')) return result;
      result = add(is_plus ? Kind::add : Kind::subtract, start, {result, product()});
    }
  }

  std::size_t product() {
    const std::size_t start = next_place();
    for (std::size_t result = signed_power();;) {
      const bool is_times = take('*');
      if (!is_times && !take('/')) return result;
      result = add(is_times ? Kind::multiply : Kind::divide, start, {result, signed_power()});
    }
  }

  /// −a^b is −(a^b), and a^b^c is a^(b^c).
  std::size_t signed_power() {
    if (++nesting_ > limits::max_formula_nesting)
      fail(next_place(), fmt::format("nested more than {} deep", limits::max_formula_nesting));
    const std::size_t start = next_place();
    std::size_t result = 0;
    if (take('-')) {
      result = add(Kind::negate, start, {signed_power()});
    } else if (take('+')) {
      result = signed_power();
    } else {
      result = operand();
      if (take('^')) result = add(Kind::power, start, {result, signed_power()});
    }
    --nesting_;
    return result;
  }

  std::size_t operand() {
    if (take('(')) {
      const std::size_t inner = sum();
      expect(')');
      return inner;
    }
    if (is_at(decimal_digits) || is_at(".")) return number();
    const std::size_t start = place_;
    const std::string_view name = take_name();
    if (name.empty()) fail(start, "expected a number, a name or '('");
    if (functions().contains(name)) return call(functions().at(name), start);
    // A definition may have this name too.
    if (name == "shape" && vocabulary_.find_shape && take('(')) return built_in_shape(start);
    if (definitions_.contains(name)) return definitions_[name];
    const std::optional<std::size_t> index = variable_index(name);
    if (!index) {
      fail(start,
           fmt::format("unknown name '{:.40}'. There are {}, sqrt, log, exp, abs, min, max and if",
                       name, vocabulary_.summary));
    }
    nodes_.push_back({Kind::variable, {*index}});
    return nodes_.size() - 1;
  }

  /// Its arguments are words, and not formulas.
  std::size_t built_in_shape(std::size_t start) {
    std::vector<std::string_view> words;
    do {
      const std::size_t first = next_place();
      while (is_at(name_letters) || is_at("-./")) ++place_;
      words.push_back(text_.substr(first, place_ - first));
    } while (take(','));
    expect(')');
    try {
      shapes_.push_back(vocabulary_.find_shape(words));
    } catch (const InputError& error) {
      fail(start, error.what());
    }
    nodes_.push_back({Kind::shape, {shapes_.size() - 1}});
    return nodes_.size() - 1;
  }

  std::size_t number() {
    const std::size_t start = place_;
    skip("0123456789.");
    const bool has_sign = is_at("+-", 1);
    if (is_at("E") && is_at("123", 1) && !is_at(decimal_digits, 2))
      fail(place_, "write '*' before an energy, or a small 'e' for a power of ten");
    if (is_at("eE") && is_at(decimal_digits, has_sign ? 2 : 1)) {
      place_ += has_sign ? 2 : 1;
      skip(decimal_digits);
    }
    try {
      nodes_.push_back({Kind::number, {}, Exact(text_.substr(start, place_ - start))});
    } catch (const InputError& error) {
      fail(start, error.what());
    }
    return nodes_.size() - 1;
  }

  /// As the operands of a < b, then and else.
  std::vector<std::size_t> choice() {
    const std::size_t left = sum();
    const bool is_less = take('<');
    if (!is_less && !take('>')) fail(place_, "expected '<' or '>'");
    const bool allows_equal = take('=');
    std::vector operands{left, sum()};
    if (is_less == allows_equal) std::swap(operands[0], operands[1]);
    for (int branch = 0; branch < 2; ++branch) {
      expect(',');
      operands.push_back(sum());
    }
    if (allows_equal) std::swap(operands[2], operands[3]);
    return operands;
  }

  std::size_t call(Kind kind, std::size_t start) {
    expect('(');
    std::vector operands = kind == Kind::if_less ? choice() : std::vector{sum()};
    if (kind == Kind::if_less || kind == Kind::abs) ++comparisons_;
    for (; (kind == Kind::min || kind == Kind::max) && take(','); ++comparisons_)
      operands.push_back(sum());
    expect(')');
    if (comparisons_ > limits::max_comparisons)
      fail(start, fmt::format("more than {} comparisons, with those in min, max and abs",
                              limits::max_comparisons));
    return add(kind, start, std::move(operands));
  }

  std::string_view text_;
  std::vector<Node>& nodes_;
  std::vector<BuiltIn>& shapes_;
  const Vocabulary& vocabulary_;
  std::map<std::string_view, std::size_t> definitions_;
  std::size_t place_ = 0;
  std::size_t nesting_ = 0;
  std::size_t comparisons_ = 0;
};

Formula::Formula(std::string_view text, const Vocabulary& vocabulary) {
  if (text.size() > limits::max_formula_length) {
    throw InputError(fmt::format("a {} may have {} characters at most; this one has {}",
                                 vocabulary.subject, limits::max_formula_length, text.size()));
  }
  text_ = on_one_line(text);
  result_ = Parser(*this, vocabulary).whole_formula();
}

}  // namespace hqshapes::detail
