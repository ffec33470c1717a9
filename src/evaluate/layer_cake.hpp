#pragma once

#include <functional>
#include <vector>

#include "hqshapes/current.hpp"
#include "scalar/ball.hpp"

namespace hqshapes::detail {

/// The cross section above a level. It may have so many bits fewer than the goal.
using LayerFunction = std::function<PerCurrent<Ball>(const Exact& level, long spare_bits)>;

/// ⟨Lⁿ⟩ = ∫ n Lⁿ⁻¹ above(L) dL, where above(L) is the cross section above a level. It serves shapes
/// with kinks and jumps, across which a product rule would not converge. `critical` holds the
/// rising levels at which above(L) is not analytic, the last being the highest. Neighbouring orders
/// ask for the same levels. `is_falling` says that the cross section is nowhere negative, so that
/// above(L) falls.
PerCurrent<Ball> layer_cake_moment(const LayerFunction& above, const std::vector<Ball>& critical,
                                   int order, long goal_bits, bool is_falling);

}  // namespace hqshapes::detail
