#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "hqshapes/detail/observable.hpp"
#include "hqshapes/exact.hpp"

namespace hqshapes {

class Shape;

namespace detail {
struct ShapeDefinition;
Shape shape_from(const ShapeDefinition& definition);
}  // namespace detail

/// An event shape in one mass scheme.
class Shape {
 public:
  /// A built-in shape by its names on the command line, such as ("thrust", "E"). An empty scheme
  /// means the original definition. Angularities need `a`. Throws InputError.
  explicit Shape(std::string_view name, std::string_view scheme = {},
                 const std::optional<Exact>& a = std::nullopt);

  /// A user's own shape: `observable(const Momenta<S>&)` returns an S, for a scalar type S of the
  /// library's choosing. It may be called from several threads. See docs/own-shapes.md.
  template <class Callable>
  static Shape custom(std::string name, Callable observable) {
    detail::Recordable recordable;
    if constexpr (std::is_constructible_v<detail::Recordable, Callable&>) recordable = observable;
    return from_observable(std::move(name), detail::Callable(std::move(observable)),
                           std::move(recordable));
  }

  /// A user's own shape as text, such as "1 - 2*min(E1, E2)". See docs/formulas.md. Throws an
  /// InputError that shows the place of a syntax error.
  static Shape formula(std::string_view text);

  /// The heavy jet mass after soft drop, for 0 < z_cut < 1/2 and beta ≥ 0. Throws InputError for
  /// other shapes.
  [[nodiscard]] Shape soft_drop(const Exact& z_cut, const Exact& beta = 0) const;

  /// C/6 in place of C. Throws InputError for other shapes.
  [[nodiscard]] Shape reduced() const;

  /// The paper's toy model ē = e_min + y f_e(z), which shares e_min, A_e and B_plus with this
  /// shape. Throws InputError for a user's shape, or one that is not linear in soft momentum.
  [[nodiscard]] Shape soft() const;

  /// For people: "thrust, scheme E".
  [[nodiscard]] std::string str() const;

  [[nodiscard]] const detail::ShapeDefinition& definition() const { return *definition_; }

 private:
  friend Shape detail::shape_from(const detail::ShapeDefinition& definition);

  explicit Shape(const detail::ShapeDefinition& definition);
  static Shape from_observable(std::string name, detail::Callable observable,
                               detail::Recordable recordable);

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
