// The yardstick for speed: scalar code for one shape at one topology, as an expert would write it.
// It computes F and the cross section above a level, for both currents, for the C-parameter in
// scheme P at m = 0.2. The contour is then one closed curve in (y, z), symmetric about z = 1/2.
// Bracketing finds its ends, Newton's method follows it, and one Gauss-Legendre rule of a fixed
// order integrates along it. There is no error estimate, and nothing of hqshapes is used.
//
// usage: hqshapes_by_hand double|50 ROWS
// It prints F_V at C = 0.7, and the CPU seconds for one row of a table from C = 0.25 to there.

#include <array>
#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/tools/roots.hpp>
#include <boost/multiprecision/mpfr.hpp>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <ctime>
#include <exception>
#include <iomanip>
#include <iostream>
#include <limits>
#include <string>
#include <string_view>

namespace {

using std::abs;
using std::log;
using std::sqrt;

/// With three guard digits, and on the stack.
using FiftyDigits = boost::multiprecision::number<
    boost::multiprecision::mpfr_float_backend<53, boost::multiprecision::allocate_stack>,
    boost::multiprecision::et_off>;

template <class T>
const T mass_squared = T(1) / 25;

/// The C-parameter, and the derivatives of its logarithm.
template <class T>
struct Height {
  T value;
  T along_y;
  T along_z;
};

/// C = 12 y n/(p₁ p₂ Σp), with n = (1 − y) z (1 − z) − m². All energies and momenta are doubled,
/// so that the gluon has the energy y.
template <class T>
Height<T> c_parameter(const T& y, const T& z) {
  const T& m2 = mass_squared<T>;
  const T energy1 = 1 - y * z;
  const T energy2 = 1 - y * (1 - z);
  const T p1 = sqrt(energy1 * energy1 - 4 * m2);
  const T p2 = sqrt(energy2 * energy2 - 4 * m2);
  const T sum = p1 + p2 + y;
  const T n = (1 - y) * (1 - z) * z - m2;
  // The derivatives of log(p₁ p₂ Σp) by the two energies.
  const T by1 = energy1 / p1 * (1 / p1 + 1 / sum);
  const T by2 = energy2 / p2 * (1 / p2 + 1 / sum);
  return {12 * y * n / (p1 * p2 * sum), 1 / y - (1 - z) * z / n + z * by1 + (1 - z) * by2 - 1 / sum,
          (1 - y) * (1 - 2 * z) / n + y * (by1 - by2)};
}

template <class T, class Function>
T root_between(const T& low, const T& high, const Function& function) {
  std::uintmax_t most_steps = 300;
  return boost::math::tools::toms748_solve(function, low, high,
                                           boost::math::tools::eps_tolerance<T>(), most_steps)
      .first;
}

/// The half of a contour with z ≤ 1/2.
template <class T>
struct Contour {
  T lower_y;  ///< where it meets z = 1/2
  T upper_y;
  T least_z;  ///< where its two branches join
};

template <class T>
Contour<T> contour_at(const T& level) {
  const T& m2 = mass_squared<T>;
  const T half = T(1) / 2;
  // The three momenta are equal there, and C is largest.
  const T summit = 4 * (sqrt(1 - 3 * m2) - half) / 3;
  const auto on_axis = [&](const T& y) -> T { return c_parameter(y, half).value - level; };
  const T lower = root_between(T(1e-9), summit, on_axis);
  const T upper = root_between(summit, T(1 - 4 * m2), on_axis);

  const auto z_at = [&](const T& y) {
    const T edge = (1 - sqrt((1 - y - 4 * m2) / (1 - y))) / 2;
    return root_between(edge, half,
                        [&](const T& z) -> T { return c_parameter(y, z).value - level; });
  };
  const T margin = (upper - lower) / 50;
  const T turning_y = root_between(T(lower + margin), T(upper - margin),
                                   [&](const T& y) { return c_parameter(y, z_at(y)).along_y; });
  return {lower, upper, z_at(turning_y)};
}

/// Moves y onto the contour by Newton's method, and returns the height at the last step.
template <class T>
Height<T> settle(T& y, const T& z, const T& level) {
  static const T tolerance = 16 * std::numeric_limits<T>::epsilon();
  constexpr int most_steps = 40;
  for (int steps = 1;; ++steps) {
    Height<T> height = c_parameter(y, z);
    const T step = (height.value - level) / (height.value * height.along_y);
    y -= step;
    if (abs(step * height.along_y) < tolerance || steps == most_steps) return height;
  }
}

/// Each for the vector and the axial current.
template <class T>
struct Row {
  std::array<T, 2> on_level{};
  std::array<T, 2> above_level{};
};

/// With z = least_z + t², the two branches are one analytic curve, for t > 0 and t < 0. Each has
/// half of the nodes of the rule.
template <class T, int nodes>
Row<T> row_at(const T& level) {
  using Rule = boost::math::quadrature::gauss<T, 2 * nodes>;
  const T& m2 = mass_squared<T>;
  const Contour<T> contour = contour_at(level);
  const T reach = sqrt(T(1) / 2 - contour.least_z);
  Row<T> row;
  for (const int branch : {-1, 1}) {
    T y = branch > 0 ? contour.upper_y : contour.lower_y;
    T last_t = reach;
    T dy_dt = 0;
    for (int i = nodes - 1; i >= 0; --i) {
      const T t = reach * Rule::abscissa()[i];
      const T z = contour.least_z + t * t;
      y += dy_dt * (t - last_t);
      const Height<T> height = settle(y, z, level);
      dy_dt = -2 * t * height.along_z / height.along_y;
      last_t = t;

      // It holds dz/dt, and a factor of two for the half with z > 1/2.
      const T weight = 4 * reach * t * Rule::weights()[i];
      const T s = z * (1 - z);
      const T log_y = log(y);
      for (const int axial : {0, 1}) {
        // The density is soft/y + flat + hard · y.
        const T born = axial == 1 ? 1 - 4 * m2 : 1 + 2 * m2;
        const T soft = born * (s - m2) / (s * s);
        const T flat = -born / s;
        const T hard = (1 + 2 * m2 * axial) / (2 * s) - 1;
        row.on_level[axial] += weight * (soft / y + flat + hard * y) / abs(level * height.along_y);
        row.above_level[axial] += branch * weight * (soft * log_y + y * (flat + hard * y / 2));
      }
    }
  }
  return row;
}

template <class T, int nodes>
int report(int rows) {
  const T first = T(1) / 4;
  const T last = T(7) / 10;
  // This also makes the rule, which is thus not timed.
  const T tail = row_at<T, nodes>(last).on_level[0];
  const std::clock_t start = std::clock();
  T sum = 0;
  for (int i = 0; i < rows; ++i) {
    const auto [on, above] = row_at<T, nodes>(first + (last - first) * i / rows);
    sum += on[0] + on[1] + above[0] + above[1];
  }
  const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  std::cout << std::setprecision(std::numeric_limits<T>::digits10) << tail << ' '
            << std::setprecision(4) << seconds / rows << '\n';
  // The sum is used, so that the compiler cannot drop the work.
  return sum > 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

}  // namespace

int main(int count, char** words) try {
  const std::string_view type = count == 3 ? words[1] : "";
  const int rows = count == 3 ? std::stoi(words[2]) : 0;
  // The orders were found by trial.
  if (rows > 0 && type == "double") return report<double, 50>(rows);
  if (rows > 0 && type == "50") return report<FiftyDigits, 230>(rows);
  std::cerr << "usage: hqshapes_by_hand double|50 ROWS\n";
  return EXIT_FAILURE;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return EXIT_FAILURE;
}
