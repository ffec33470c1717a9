#pragma once

#include <map>

#include "numerics/box.hpp"
#include "physics/mass_constants.hpp"
#include "program/graph.hpp"

namespace hqshapes::detail {

/// ρ dz/dw, the weight of a direction on the soft edge: see SoftEdge. It needs 0 < m < 1/2.
class SoftWeight {
 public:
  explicit SoftWeight(const Mass& mass) : mass_(mass) {}

  template <class T>
  [[nodiscard]] T at(const T& w) const {
    const T v(mass_.v);
    const T from_quark = v * w * w / 2;
    const T z = T(mass_.z_minus) + from_quark;
    const T s = z * (1 - z);
    return v * w * from_quark * (v - from_quark) / (s * s);
  }

  /// Its integral.
  [[nodiscard]] Ball of(const Interval& span) const;

 private:
  MassConstants<Ball> mass_;
};

/// A sum of logarithms of functions of w, with proved integrals. Products and powers are taken
/// apart, so that each logarithm is left with a simple or a double zero at the worst.
class SoftLogarithm {
 public:
  /// Σ factor · log |node|. The graph must outlive it.
  SoftLogarithm(const program::Graph& graph,
                const std::vector<std::pair<program::NodeId, Ball>>& terms);

  /// With that weight.
  [[nodiscard]] Ball integral(const SoftWeight& weight, const Interval& span) const;
  /// Encloses the same over any subset of a short span.
  [[nodiscard]] Ball bound_on_any_part(const SoftWeight& weight, const Interval& span) const;

 private:
  void add(program::NodeId id, const Ball& factor);

  const program::Graph& graph_;
  Ball constant_;
  std::map<program::NodeId, Ball> factors_;
};

}  // namespace hqshapes::detail
