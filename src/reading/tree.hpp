#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace hqshapes::detail::reading {

/// What JSON, YAML and Mathematica have in common. Numbers stay text.
struct Node {
  enum class Kind { scalar, list, map };

  Kind kind = Kind::scalar;
  std::size_t line = 0;
  std::string text = {};
  std::string key = {};  ///< in the map above it
  std::vector<Node> children = {};

  [[nodiscard]] bool is_scalar() const { return kind == Kind::scalar; }
  /// Null if there is no such member.
  [[nodiscard]] const Node* find(std::string_view name) const;
  /// Throws InputError if there is none.
  [[nodiscard]] const Node& at(std::string_view name) const;
  /// Throws InputError for a list or a map.
  [[nodiscard]] const std::string& scalar() const;
};

/// Puts a tree together from a parser's events, and holds it to the limits. In a map, keys and
/// values take turns. Throws InputError.
class TreeBuilder {
 public:
  void open(Node::Kind kind, std::size_t line);
  void add(std::string_view text, std::size_t line);
  void close();

  /// Several values at the top make one list.
  Node finish();

 private:
  Node& append(Node::Kind kind, std::size_t line);
  [[nodiscard]] bool needs_key() const { return open_.back().kind == Node::Kind::map && !key_; }

  std::vector<Node> open_{Node{Node::Kind::list, 1}};
  std::optional<std::string> key_;
  std::size_t size_ = 0;
};

}  // namespace hqshapes::detail::reading
