#pragma once

#include <map>
#include <mutex>
#include <utility>
#include <vector>

#include "scalar/scalar.hpp"

namespace hqshapes::detail {

/// Two nodes of a rule on [0, 1], at `node` and 1 − `node`, and the weight of each.
template <class T>
struct GaussPair {
  T node;
  T weight;
};

/// The Gauss–Legendre rule of even order, computed once for each order and precision.
template <class T>
const std::vector<GaussPair<T>>& gauss_legendre(int order) {
  struct Slot {
    std::once_flag once;
    std::vector<GaussPair<T>> rule;
  };
  static std::mutex mutex;
  static std::map<std::pair<long, int>, Slot> slots;
  Slot& slot = [&]() -> Slot& {
    const std::lock_guard lock(mutex);
    return slots[{precision_bits<T>(), order}];
  }();

  std::call_once(slot.once, [&] {
    for (int index = 0; index < order / 2; ++index) {
      Ball node;
      Ball weight;
      {
        const PrecisionScope scope(precision_bits<T>() + 32);
        arb_hypgeom_legendre_p_ui_root(node.get(), weight.get(), static_cast<unsigned>(order),
                                       static_cast<unsigned>(index), PrecisionScope::bits());
        node = (1 - node) / 2;
      }
      slot.rule.push_back({from_ball<T>(node), from_ball<T>(ldexp(weight, -1))});
    }
  });
  return slot.rule;
}

}  // namespace hqshapes::detail
