#include "reading/tree.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "reading/limits.hpp"
#include "reading/lines.hpp"

namespace hqshapes::detail::reading {

const Node* Node::find(std::string_view name) const {
  const auto child = std::ranges::find(children, name, &Node::key);
  return kind != Kind::map || child == children.end() ? nullptr : &*child;
}

const Node& Node::at(std::string_view name) const {
  const Node* child = find(name);
  if (child == nullptr) refuse(line, excerpt(name) + " is missing");
  return *child;
}

const std::string& Node::scalar() const {
  if (!is_scalar()) refuse(line, "a list stands where one value should");
  return text;
}

Node& TreeBuilder::append(Node::Kind kind, std::size_t line) {
  if (++size_ > max_cells) refuse(line, fmt::format("past the limit of {} cells", max_cells));
  return open_.back().children.emplace_back(
      Node{kind, line, {}, std::exchange(key_, std::nullopt).value_or("")});
}

void TreeBuilder::open(Node::Kind kind, std::size_t line) {
  if (open_.size() > max_nesting)
    refuse(line, fmt::format("past the limit of {} levels of nesting", max_nesting));
  if (needs_key()) refuse(line, "a list stands where a key should");
  append(kind, line);
  open_.push_back({kind, line});
}

void TreeBuilder::add(std::string_view text, std::size_t line) {
  if (needs_key()) {
    key_ = trimmed(text);
  } else {
    append(Node::Kind::scalar, line).text = trimmed(text);
  }
}

void TreeBuilder::close() {
  Node done = std::move(open_.back());
  open_.pop_back();
  std::set<std::string_view> keys;
  for (const Node& child : done.children) {
    if (done.kind == Node::Kind::map && !keys.insert(child.key).second)
      refuse(child.line, "the key " + excerpt(child.key) + " is there twice");
  }
  open_.back().children.back().children = std::move(done.children);
}

Node TreeBuilder::finish() {
  Node& top = open_.front();
  return std::move(top.children.size() == 1 ? top.children.front() : top);
}

}  // namespace hqshapes::detail::reading
