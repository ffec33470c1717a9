#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "levelset/tracing/rounding_probe.hpp"
#include "numerics/box.hpp"
#include "numerics/memo.hpp"
#include "physics/chart.hpp"
#include "physics/shape_definition.hpp"
#include "program/graph.hpp"

namespace hqshapes::detail {

class SoftEdge;

/// What has been derived about a recorded shape.
struct RecordedFacts {
  /// Under the exchange of the quarks. If so, the mirrored faces are left out.
  bool is_symmetric = true;
  /// No radicand, and no argument of a logarithm, is negative anywhere.
  bool is_proved_real = true;
  /// The shape is nowhere below its value without a gluon.
  bool is_proved_least = true;
  /// No divisor, and no argument of a logarithm, has a zero inside a patch.
  bool is_proved_finite = true;
  /// Of a weighted shape: the weight is not zero on some face where the height is.
  bool weighs_minimum = false;
  /// It has no exponential or logarithm of a variable.
  bool is_algebraic = true;
  /// The most bits in one of its numbers, or between 1 and one of its constants.
  long longest_number = 0;
  /// The most octaves between 1 and one of its constants.
  long farthest_scale = 0;
  Pair<double> edge_powers{};  ///< as in ObservableFacts
  /// All powers of x, and of w, are multiples of 1 over these; 0 if one is irrational.
  Pair<mpz_class> edge_roots{1, 1};
};

/// A shape at one mass below 1/2, run once on Terms and kept as faces and lists of operations. So a
/// formula, a callable or a built-in shape with cases then runs on any scalar.
class Recording {
 public:
  /// Throws formula::NotRecordable, and InputError for a shape that is shown to be unfit.
  Recording(const ShapeDefinition& shape, const Mass& mass);

  /// Those with a height other than zero.
  [[nodiscard]] const std::vector<Face>& faces() const { return faces_; }
  [[nodiscard]] const std::vector<Face>& zero_faces() const { return zero_faces_; }
  [[nodiscard]] const RecordedFacts& facts() const { return facts_; }
  [[nodiscard]] bool has_plateaus() const { return std::ranges::any_of(faces_, &Face::is_plateau); }
  [[nodiscard]] bool has_guards() const {
    return std::ranges::any_of(all_faces_, [](const Face& face) { return !face.guards.empty(); });
  }

  /// e_min: the value without a gluon.
  [[nodiscard]] Ball minimum() const { return graph_.value(minimum_); }
  /// Of a user's shape, and of soft drop. It is null for other shapes, and for one that has no
  /// series in the energy of a soft gluon. Such a recording has no e_min, and is of no use.
  [[nodiscard]] const SoftEdge* soft_edge() const { return soft_edge_.get(); }

  [[nodiscard]] const program::Graph& graph() const { return graph_; }
  [[nodiscard]] const std::vector<program::NodeId>& functions() const { return functions_; }
  [[nodiscard]] const Program& program(FunctionId function) const;
  [[nodiscard]] const RoundingProbe& probe() const { return probe_; }

  /// Whether a type whose numbers reach from 2^−exponent_range to 2^exponent_range holds its
  /// constants.
  [[nodiscard]] bool fits(long exponent_range) const;

  /// The first face of which no guard fails at a point, at the current precision; null if none.
  [[nodiscard]] const Face* face_at(PatchId patch, const Pair<Ball>& at) const;

 private:
  class PatchWriter;

  FunctionId add_function(program::NodeId node);
  /// Faces that differ in their weights must differ in the names of their heights.
  FunctionId add_height(program::NodeId node, FunctionId weight);
  void drop_mirror_images();
  [[nodiscard]] std::vector<program::NodeId> nodes_outside_soft_patch() const;
  void inspect_nodes();

  program::Graph graph_;
  std::vector<program::NodeId> functions_;
  std::vector<Face> all_faces_;
  std::vector<Face> faces_;
  std::vector<Face> zero_faces_;
  program::NodeId minimum_ = program::no_node;
  mpq_class multiple_of_m2_ = 0;  ///< which e_min holds, as far as the identities need to know
  std::map<std::pair<program::NodeId, FunctionId>, FunctionId> weighted_heights_;
  std::optional<std::pair<PatchId, Box>> dip_;  ///< a point that is lower than e_min
  RecordedFacts facts_;
  std::shared_ptr<const SoftEdge> soft_edge_;
  Memo<FunctionId, std::unique_ptr<const Program>> programs_;
  RoundingProbe probe_{[this](FunctionId function) -> const Program& { return program(function); }};
};

}  // namespace hqshapes::detail
