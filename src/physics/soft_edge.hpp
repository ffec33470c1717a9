#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "formula/puiseux.hpp"
#include "levelset/topology/enclosures.hpp"
#include "numerics/memo.hpp"
#include "physics/recording.hpp"

namespace hqshapes::detail {

/// The soft limit of a recorded shape, direction by direction.
///
/// On the side x = 0 of the soft patch a direction is z = z₋ + v w²/2, and its weight is
/// ρ dz = (z(1 − z) − m²)/(z(1 − z))² dz. The leading terms of the guards cut that side into
/// sectors. In each, one face reaches the side, and its height is (y f_e)^p to leading order, or
/// zero: then soft gluons are not seen there. Results are enclosures at the current precision, and
/// means over the two halves of phase space. They need a mass.
class SoftEdge {
 public:
  /// `y` is that variable in the soft patch, and `test_bits` is for the Puiseux series. Null if a
  /// function has no such series. Throws InputError if the shape is not infrared safe.
  static std::shared_ptr<const SoftEdge> find(const Recording& recording, program::NodeId y,
                                              const ShapeDefinition& shape, const Mass& mass,
                                              long test_bits);

  /// False if a term was taken to vanish because it does in a generic direction, or a face to
  /// miss the side because it does in all but a tiny stretch.
  [[nodiscard]] bool is_derived() const { return is_derived_; }

  /// The mean of 1/p with the weight ρ, in which unseen directions count as 0.
  [[nodiscard]] Ball inverse_power() const;
  /// The part of the weight that is seen.
  [[nodiscard]] Ball seen_share() const;
  /// I_e = ∫ ρ log f_e dz over the directions that are seen.
  [[nodiscard]] Ball soft_integral() const;
  /// f_e. Throws UndefinedError in a direction that is not seen.
  [[nodiscard]] Ball soft_function(const Ball& w, bool is_mirrored) const;

 private:
  struct EdgeFace {
    bool is_mirrored;
    std::vector<FunctionId> guards;  ///< their leading coefficients
    program::NodeId height;          ///< missing if it is zero
    /// The height goes as coefficient · x^power. These are set if the face may reach the side.
    program::NodeId power = program::no_node;
    program::NodeId coefficient = program::no_node;
    bool is_safe = true;  ///< that power is positive

    [[nodiscard]] bool is_seen() const { return power != program::no_node && is_safe; }
  };

  /// It has several faces if it is a tiny stretch in which their guards are in doubt.
  struct Sector {
    Interval span;
    std::vector<std::size_t> faces;
  };

  SoftEdge(const Recording& recording, ShapeDefinition shape, Mass mass);

  /// Each is false if a function has no series.
  bool expand_guards(const Recording& recording, formula::Puiseux& puiseux);
  bool expand_heights(formula::Puiseux& puiseux);
  [[nodiscard]] std::vector<std::size_t> faces_in(const Interval& span,
                                                  const std::vector<std::size_t>& candidates) const;
  /// With doubtful stretches of a relative length of 2^−bits.
  [[nodiscard]] const std::vector<Sector>& sectors(long bits) const;
  [[nodiscard]] std::vector<Sector> find_sectors(long bits) const;
  /// Those for the current precision.
  [[nodiscard]] const std::vector<Sector>& checked_sectors() const;
  void check(const Sector& sector) const;
  template <class Value>
  [[nodiscard]] Ball mean_of(const Value& value_on) const;

  ShapeDefinition shape_;
  Mass mass_;
  long scale_bits_;
  program::Graph graph_;
  program::NodeId y_coefficient_ = program::no_node;
  std::vector<EdgeFace> faces_;
  std::size_t halves_;
  std::optional<Observable> guards_;
  std::optional<topology::Enclosures> enclosures_;
  bool is_derived_ = true;
  Memo<long, std::vector<Sector>> sectors_;
};

}  // namespace hqshapes::detail
