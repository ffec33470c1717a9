#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "hqshapes/detail/dual.hpp"
#include "levelset/face.hpp"
#include "program/program.hpp"

namespace hqshapes::detail {

/// What the core may assume about one patch.
struct PatchFacts {
  /// For each coordinate, a function of the point below which there is no more structure. They
  /// steer the steps and the panels.
  Pair<FunctionId> finest;
  /// The height is zero on the side x = 0, where an integrand may diverge.
  bool starts_at_zero = false;
  /// Whether another patch goes on beyond the side x = 0, and beyond x = 1. The height must not
  /// jump exactly on such a seam.
  Pair<bool> has_seam_at = {true, true};
  /// If set, the height may be constant, up to powers of x and of this over x, between the two.
  std::optional<Ball> flat_from = std::nullopt;
};

/// What the core may assume about an observable. Each default is the safe choice.
struct ObservableFacts {
  /// Its terms may cancel, so that its rounding has to be measured on each level line.
  bool may_cancel = true;
  /// The height may have a peak, a pit or a saddle inside a face.
  bool may_be_stationary = true;
  /// The height may be the same all along a side of a patch.
  bool may_be_level_along_sides = true;
  /// Where boxes that may hold a stationary point hang together and reach a side, they hold none.
  bool ridges_have_no_summit = false;
  /// The height and the integrands are analytic on the closed patches, and not only inside.
  bool is_analytic_on_sides = false;
  /// The height comes to a point at a corner, so integrals over areas converge slowly.
  bool has_cone_tip = false;
  /// The lowest fractional power of x, and of w, with which a level line can end where that
  /// coordinate is zero; 0 if there is none. It steers the algorithms and never enters a result.
  Pair<double> edge_powers = {0, 0};
  /// All those powers are multiples of 1 over this; 0 if no such number is known.
  int edge_root = 0;
  /// For the integrand: the powers of the two coordinates that are the x and w of the physics.
  Pair<int> stretch = {1, 1};
  /// The relative rounding error of a height whose terms do not cancel, in epsilons.
  double rounding = 8;
  /// No structure is finer than this, in either coordinate, unless the level makes it so.
  Ball finest_scale = 1;
  /// With this much precision beyond its own, a test sees every small parameter that matters.
  long scale_bits = 0;
};

/// A function on a few unit squares, whose level sets are wanted. It is never negative, and it is
/// made of analytic pieces. Safe to share between threads.
class Observable {
 public:
  /// Stands in for the functions of the faces where only their values can be had.
  using Sampler = std::function<Dual<BigFloat>(FunctionId, const Point<Dual<BigFloat>>&)>;

  struct Definition {
    program::Graph graph;
    std::vector<program::NodeId> functions;  ///< by FunctionId
    std::map<PatchId, PatchFacts> patches;
    std::vector<Face> faces;       ///< those with a height other than zero
    std::vector<Face> zero_faces;  ///< the others, by which a proof sees that nothing is left out
    ObservableFacts facts;
    Sampler sampler;
  };

  explicit Observable(Definition definition) : definition_(std::move(definition)) {}

  /// One without patches, for enclosures of these functions of a graph.
  static Definition definition_of(const program::Graph& graph,
                                  std::span<const program::NodeId> functions) {
    Definition definition;
    definition.functions = definition.graph.copy_from(graph, functions);
    return definition;
  }

  [[nodiscard]] const std::vector<Face>& faces() const { return definition_.faces; }
  [[nodiscard]] const std::vector<Face>& zero_faces() const { return definition_.zero_faces; }
  [[nodiscard]] const std::map<PatchId, PatchFacts>& patches() const { return definition_.patches; }
  [[nodiscard]] const PatchFacts& patch(PatchId id) const { return definition_.patches.at(id); }
  [[nodiscard]] const ObservableFacts& facts() const { return definition_.facts; }
  [[nodiscard]] const Sampler& sampler() const { return definition_.sampler; }

  /// Whether a face has a weight that is no constant. The terms of such a weight may cancel.
  [[nodiscard]] bool has_varying_weight() const {
    return std::ranges::any_of(faces(), [&](const Face& face) {
      return face.weight && !definition_.graph[definition_.functions.at(*face.weight)].is_constant;
    });
  }

  [[nodiscard]] std::optional<FunctionId> weight_on(PatchId patch, FunctionId height) const {
    for (const Face& face : faces()) {
      if (face.patch == patch && face.height == height) return face.weight;
    }
    return std::nullopt;
  }

  /// Copies one function into another graph.
  [[nodiscard]] program::NodeId copy_into(program::Graph& graph, FunctionId function) const {
    return graph.copy_from(definition_.graph, {&definition_.functions.at(function), 1}).front();
  }

  /// One function as it was written, for enclosures.
  [[nodiscard]] const Program& program(FunctionId function) const {
    return *programs_.get(function, [&] {
      return std::make_unique<const Program>(definition_.graph,
                                             std::span(&definition_.functions.at(function), 1),
                                             Program::Style::as_written);
    });
  }

 private:
  Definition definition_;
  Memo<FunctionId, std::unique_ptr<const Program>> programs_;
};

}  // namespace hqshapes::detail
