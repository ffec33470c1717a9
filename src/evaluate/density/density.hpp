#pragma once

#include <string>

#include "evaluate/accuracy.hpp"
#include "evaluate/density/piece.hpp"

// F over its whole range, as piecewise polynomials. They give the integrals that Stokes' theorem
// does not: those of a weighted F, and those of F times a kernel. docs/folding.md has the method.

namespace hqshapes::detail::density {

/// What lies at the last critical level.
enum class Top {
  last_event,  ///< F ends there
  pole,        ///< as at level 0, F may have a pole with a plus distribution
  none         ///< F goes on for ever, and the level only sets a scale
};

struct Source {
  Tail tail;
  /// The cross section above a level. It may be empty if F has no delta function above level 0.
  std::function<PerCurrent<Ball>(const Exact& level)> above;
  std::vector<Ball> critical_levels;  ///< rising, and not empty
  Top top = Top::last_event;
  /// Down to this many octaves below 1, the mass or a formula may make F change its behaviour.
  long structured_depth = 0;
};

using Pieces = std::vector<std::shared_ptr<const Piece>>;

/// The cross section that the pieces beside a critical level leave out. It lies between two levels.
struct Lump {
  Ball low;
  Ball high;
  PerCurrent<Ball> content;
  PerCurrent<Ball> whole;  ///< together with those pieces
};

/// The levels that are nearer to one critical level than to any other.
struct Neighbourhood {
  Pieces pieces;
  std::optional<Lump> lump;  ///< if the source knows the cross section above a level
  std::string fallback;      ///< why a wider type took over; empty if none did
};

/// Towards an open end F is fitted in the logarithm of the distance, in one shell after another.
struct Shell {
  Pieces pieces;
  long depth;  ///< the shell ends at a distance 2^−depth from the end, or at the level 2^depth
  PerCurrent<double> edge;  ///< log₂ of the cross section per e-fold of the distance, there
  std::string fallback;
};

enum class End { lower, upper };

/// Each part is made when it is first needed. Safe to share between threads.
class Density {
 public:
  /// For a fixed type, `accuracy` is told of a fallback each time that a part which needed one is
  /// used.
  Density(Source source, const Accuracy& accuracy, long goal_bits);

  [[nodiscard]] long goal_bits() const { return goal_bits_; }
  [[nodiscard]] long precision() const { return goal_bits_ + 32; }
  [[nodiscard]] Top top() const { return source_.top; }
  [[nodiscard]] long structured_depth() const { return source_.structured_depth; }
  /// The level below which the shells of the lower end lie.
  [[nodiscard]] const Ball& first_joint() const { return joints_.front(); }

  [[nodiscard]] std::size_t neighbourhood_count() const {
    return top() == Top::last_event ? clusters_.size() : 0;
  }
  /// A lump is as wide as a smooth kernel allows, unless it is to be thin.
  [[nodiscard]] const Neighbourhood& neighbourhood(std::size_t index, bool has_thin_lump) const;
  /// The upper end has shells unless it is the last event. The caller can do with `spare_bits`
  /// fewer than the goal.
  [[nodiscard]] const Shell& shell(End end, std::size_t index, double spare_bits) const;

  /// ∫ F between two levels, for a source with a last event and without delta functions. No `high`
  /// stands for that event. `low` may be 0 if F is integrable there.
  [[nodiscard]] PerCurrent<Ball> between(const Ball& low, const std::optional<Ball>& high) const;

 private:
  /// Critical levels that are too close to be worth telling apart.
  struct Cluster {
    Ball low;
    Ball high;
  };
  class FlankFitter;

  [[nodiscard]] Neighbourhood make_neighbourhood(std::size_t index, bool has_thin_lump) const;
  [[nodiscard]] Shell make_shell(End end, std::size_t index, long goal_bits) const;
  void add_shells(const Ball& low, const std::optional<Ball>& high, PerCurrent<Ball>& sum) const;

  Source source_;
  Accuracy accuracy_;
  long goal_bits_;
  std::vector<Cluster> clusters_;
  std::vector<Ball> joints_;  ///< one below each cluster, half way to the last
  Memo<std::pair<std::size_t, bool>, Neighbourhood> neighbourhoods_;
  Memo<std::tuple<End, std::size_t, long>, Shell> shells_;
};

}  // namespace hqshapes::detail::density
