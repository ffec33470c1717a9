#include "levelset/integration/lane_rule.hpp"

#include <tuple>

#include "numerics/fejer_rule.hpp"

namespace hqshapes::detail {

LaneRule::LaneRule(int order, LaneRange its_range)
    : range(its_range), groups(order / static_cast<int>(lane_count)), is_fejer(true) {
  constexpr std::size_t half = lane_count / 2;
  const long bits = PrecisionScope::bits();
  const std::vector<RulePair<Ball>> pairs = [&] {
    const PrecisionScope guarded(bits + 48);
    return make_fejer_rule(order);
  }();
  const LaneScope scope(store, range, groups);
  const auto spread = [&](const auto& part, int sign_from_one) {
    return Lanes::generate([&](std::size_t i) {
      const BigFloat value = part(pairs[i / lane_count * half + i % half]).midpoint();
      return i % lane_count < half || sign_from_one > 0 ? value : -value;
    });
  };
  node = spread([](const auto& pair) -> const Ball& { return pair.node; }, -1);
  weights[0] = spread([](const auto& pair) -> const Ball& { return pair.weight; }, 1);
  for (std::size_t k = 0; k < 2; ++k)
    weights[k + 1] =
        spread([k](const auto& pair) -> const Ball& { return pair.null_weights[k]; }, 1);
}

const LaneRule& LaneRule::fejer(int order, LaneRange range) {
  using Key = std::tuple<LaneFormat, int, LaneRange>;
  const auto& rules = made_once([] { return Memo<Key, std::unique_ptr<const LaneRule>>(); });
  const LaneFormat format = LaneFormat::for_bits(PrecisionScope::bits(), range);
  return *rules.get({format, order, range}, [&] {
    const PrecisionScope scope(format.bits());
    return std::make_unique<const LaneRule>(order, range);
  });
}

}  // namespace hqshapes::detail
