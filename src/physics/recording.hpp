#pragma once

#include <algorithm>
#include <vector>

#include "formula/recorder.hpp"
#include "levelset/tracing/rounding_probe.hpp"
#include "numerics/memo.hpp"
#include "physics/chart.hpp"
#include "physics/shape_definition.hpp"

namespace hqshapes::detail {

/// A shape at one mass below 1/2, run once on Terms and kept as faces and lists of operations. So a
/// formula, a callable or a built-in shape with cases then runs on any scalar.
class Recording {
 public:
  /// Throws formula::NotRecordable.
  Recording(const ShapeDefinition& shape, const Mass& mass);

  /// Those with a height other than zero.
  [[nodiscard]] const std::vector<Face>& faces() const { return faces_; }
  [[nodiscard]] const std::vector<Face>& zero_faces() const { return zero_faces_; }
  /// If so, the mirrored faces are left out of those two.
  [[nodiscard]] bool is_symmetric() const { return is_symmetric_; }
  [[nodiscard]] bool has_plateaus() const { return std::ranges::any_of(faces_, &Face::is_plateau); }
  [[nodiscard]] bool has_guards() const {
    return std::ranges::any_of(all_faces_, [](const Face& face) { return !face.guards.empty(); });
  }
  /// The most bits in the numerator or denominator of one of its numbers.
  [[nodiscard]] long longest_number() const { return longest_number_; }

  /// As in ObservableFacts.
  [[nodiscard]] const Pair<double>& edge_powers() const { return edge_powers_; }
  [[nodiscard]] const mpz_class& edge_root() const { return edge_root_; }
  /// e_min: the value without a gluon, as it comes from one direction.
  [[nodiscard]] Ball minimum() const { return graph_.value(minimum_); }

  [[nodiscard]] const formula::Graph& graph() const { return graph_; }
  [[nodiscard]] const std::vector<formula::NodeId>& functions() const { return functions_; }
  [[nodiscard]] const Program& program(FunctionId function) const;
  [[nodiscard]] const RoundingProbe& probe() const { return probe_; }

  /// Whether a type whose numbers reach from 2^−exponent_range to 2^exponent_range holds its
  /// constants.
  [[nodiscard]] bool fits(long exponent_range) const;

  /// The first face of which no guard fails at a point, at the current precision; null if none.
  [[nodiscard]] const Face* face_at(PatchId patch, const Pair<Ball>& at) const;

 private:
  FunctionId add_function(formula::NodeId node);
  void add_faces(PatchId patch, const std::vector<formula::Branch>& branches);
  void set_height_on_guards(PatchId patch, formula::NodeId height);
  void subtract_minimum(formula::Algebra& algebra, const std::vector<formula::Form>& values,
                        long scale_bits);
  void drop_mirror_images();
  void inspect_nodes();

  formula::Graph graph_;
  std::vector<formula::NodeId> functions_;
  std::vector<Face> all_faces_;
  std::vector<Face> faces_;
  std::vector<Face> zero_faces_;
  std::vector<Pair<std::size_t>>
      kinks_;  ///< pairs among all faces that only their last guard parts
  formula::NodeId minimum_ = formula::no_node;
  Pair<double> edge_powers_{};
  mpz_class edge_root_ = 1;
  bool is_symmetric_ = true;
  long longest_number_ = 0;
  Memo<FunctionId, std::unique_ptr<const Program>> programs_;
  RoundingProbe probe_{[this](FunctionId function) -> const Program& { return program(function); }};
};

}  // namespace hqshapes::detail
