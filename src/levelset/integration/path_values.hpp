#pragma once

#include <algorithm>
#include <array>

#include "levelset/integration/contour.hpp"
#include "levelset/tracing/line_solver.hpp"

// The values of a program on a path, one point at a time.
namespace hqshapes::detail {

/// No program on a path has more outputs.
inline constexpr std::size_t most_path_outputs = 4 * orders_per_block;

template <class T>
class PathValues {
 public:
  using Outputs = std::array<T, most_path_outputs>;

  explicit PathValues(const Path<T>& path) : path_(path) {}

  /// Without the sign of the path.
  [[nodiscard]] Outputs at(const T& position) const {
    if (path_.guide) {
      Point<T> point = place(path_.axis, position, path_.guide->at(position));
      approach(point);
      return from_near(point);
    }
    std::array<T, 4> inputs{path_.inputs[0], path_.inputs[1], path_.inputs[2], T()};
    inputs[path_.axis] = position;
    if (path_.function != nullptr) inputs[3] = path_.function->height({inputs[0], inputs[1]});
    return path_.program->template run<most_path_outputs>(inputs);
  }

  /// At points of an arc that are probably on it already, which the program itself then shows.
  [[nodiscard]] std::vector<Outputs> checked_at(std::span<const Point<T>> points) const {
    std::vector<std::array<T, 3>> inputs;
    for (const Point<T>& point : points) inputs.push_back({point[x_axis], point[w_axis], level()});
    std::vector<Outputs> all = path_.program->template run_at_each<most_path_outputs>(inputs);
    const std::size_t last = path_.program->program().output_count() - 1;
    const T allowed = noise();
    for (std::size_t i = 0; i < all.size(); ++i) {
      const T pull = path_.sign > 0 ? all[i][last] : T(-all[i][last]);
      const T residual = abs(all[i][last - 1]);
      const bool is_on_line =
          pull > 0 && (residual <= allowed || residual <= allowed + epsilon<T>() * pull);
      if (!is_on_line) all[i] = from_near(points[i]);
    }
    return all;
  }

 private:
  [[nodiscard]] const T& level() const { return path_.inputs[2]; }

  /// At the present precision, which the quadrature lowers for a rule that counts for little.
  [[nodiscard]] T noise() const {
    const T rounding = epsilon<T>() * T(path_.function->all().facts().rounding);
    return ldexp(accepted_roundings * rounding * level(), static_cast<int>(path_.lost_bits));
  }

  [[nodiscard]] std::optional<Slope<T>> solve(Point<T>& point) const {
    return point_on_line<T>({*path_.function, 1 - path_.axis, path_.sign > 0}, {level(), noise()},
                            point);
  }

  /// Where the precision can vary, the solution at half of it is a cheap and good guess.
  void approach(Point<T>& point) const {
    if constexpr (has_variable_precision<T>) {
      constexpr long least_worth_halving = 512;
      const long useful = PrecisionScope::bits() - path_.guide->conditioning;
      if (useful < least_worth_halving) return;
      const PrecisionScope scope(PrecisionScope::bits() - useful / 2 + 16);
      Point<T> rough = point;
      approach(rough);
      if (solve(rough)) point = rough;
    }
  }

  [[nodiscard]] Outputs from_near(Point<T> point) const {
    const std::optional<Slope<T>> found = solve(point);
    if (!found) throw RoundingError("a point of a level line did not converge");
    return path_.program->template run<most_path_outputs>(std::array{
        point[x_axis], point[w_axis], level(), found->gradient[x_axis], found->gradient[w_axis]});
  }

  const Path<T>& path_;
};

}  // namespace hqshapes::detail
