#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "hqshapes/exact.hpp"

namespace hqshapes {

namespace detail {
struct ShapeDefinition;
}

/// An event shape in one mass scheme.
class Shape {
 public:
  /// A built-in shape by its names on the command line, such as ("thrust", "E"). An empty scheme
  /// means the original definition. Angularities need `a`. Throws InputError.
  explicit Shape(std::string_view name, std::string_view scheme = {},
                 const std::optional<Exact>& a = std::nullopt);

  /// C/6 in place of C. Throws InputError for other shapes.
  [[nodiscard]] Shape reduced() const;

  /// For people: "thrust, scheme E".
  [[nodiscard]] std::string str() const;

  [[nodiscard]] const detail::ShapeDefinition& definition() const { return *definition_; }

 private:
  explicit Shape(const detail::ShapeDefinition& definition);

  std::shared_ptr<const detail::ShapeDefinition> definition_;
};

/// A name that Shape accepts.
struct ShapeInfo {
  std::string name;
  std::vector<std::string> schemes;  ///< the first is the original definition
  std::string description;
  bool needs_a = false;
};

std::vector<ShapeInfo> built_in_shapes();

}  // namespace hqshapes
