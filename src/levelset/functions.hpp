#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <variant>

#include "levelset/errors.hpp"
#include "levelset/programs.hpp"

namespace hqshapes::detail {

/// A program with its constants in T. They are rounded when a scalar first needs them, which in
/// lanes is never.
template <class T>
class TypedProgram {
 public:
  explicit TypedProgram(const Program& program)
      : program_(program), bits_(PrecisionScope::bits()) {}

  [[nodiscard]] const Program& program() const { return program_; }

  /// Throws RoundingError if a constant is outside the range of T.
  template <std::size_t N>
  [[nodiscard]] std::array<T, N> run(std::span<const T> inputs) const {
    std::array<T, N> outputs;
    const std::vector<T>& constants = checked_constants();
    if constexpr (std::same_as<T, double>) {
      program_.in_doubles().run(inputs, outputs);
    } else {
      program_.run<T, T>(constants, inputs, outputs);
    }
    return outputs;
  }

  template <std::size_t N>
  [[nodiscard]] std::vector<std::array<T, N>> run_at_each(
      std::span<const std::array<T, 3>> points) const {
    return program_.run_at_each<T, N>(checked_constants(), points);
  }

 private:
  [[nodiscard]] const std::vector<T>& checked_constants() const {
    return constants_.get({}, [&] { return rounded_constants(); });
  }

  [[nodiscard]] std::vector<T> rounded_constants() const {
    if constexpr (is_fixed_type<T>) {
      // Rounding from a ball raises no flag.
      if (!program_.fits(-std::numeric_limits<T>::min_exponent))
        throw RoundingError("a constant is outside the range of the type");
    }
    const PrecisionScope scope(bits_);
    return program_.constants<T>();
  }

  const Program& program_;
  long bits_;
  Memo<std::monostate, std::vector<T>> constants_;
};

/// The value of a function and its gradient.
template <class T>
struct Slope {
  T height;
  Point<T> gradient;
};

/// A value of a function, whose level line is wanted.
template <class T>
struct Level {
  T height;
  long lost_bits = 0;  ///< by which terms that cancel make the rounding there larger than usual
};

template <class T>
class Functions;

/// One analytic function on one patch: the height of a face, or a guard.
template <class T>
class FaceFunction {
 public:
  FaceFunction(const Functions<T>& all, PatchId patch, FunctionId id)
      : all_(all), patch_(patch), id_(id) {}

  [[nodiscard]] const Functions<T>& all() const { return all_; }
  [[nodiscard]] PatchId patch() const { return patch_; }
  [[nodiscard]] FunctionId id() const { return id_; }

  [[nodiscard]] T height(const Point<T>& at) const {
    if constexpr (std::same_as<T, BigFloat>) {
      if (const auto& sampler = all_.observable().sampler())
        return sampler(id_, {at[x_axis], at[w_axis]}).value;
    }
    return program(value_, Kind::value).template run<1>(at)[0];
  }

  [[nodiscard]] Slope<T> slope(const Point<T>& at) const {
    if constexpr (std::same_as<T, BigFloat>) {
      if (const auto& sampler = all_.observable().sampler()) {
        const Dual<T> found = sampler(id_, {Dual<T>(at[x_axis], 1, 0), Dual<T>(at[w_axis], 0, 1)});
        return {found.value, {found.dx, found.dw}};
      }
    }
    const auto [value, by_x, by_w] = program(slope_, Kind::slope).template run<3>(at);
    return {value, {by_x, by_w}};
  }

  /// The two of PatchFacts, at this x.
  [[nodiscard]] Point<T> finest(const Point<T>& at) const {
    return program(finest_, Kind::finest).template run<2>(at);
  }

  /// The distance along each axis over which the function changes by a factor of order one.
  [[nodiscard]] Point<T> scales(const Point<T>& at) const {
    Point<T> lengths = finest(at);
    for (const std::size_t axis : both_axes)
      lengths[axis] = all_.is_steep(axis) ? at[axis] : std::min(T(at[axis] + lengths[axis]), T(1));
    return lengths;
  }

  /// How much it changes over the scales.
  [[nodiscard]] T variation(const Point<T>& at) const {
    const Point<T> gradient = slope(at).gradient;
    const Point<T> lengths = scales(at);
    return abs(gradient[x_axis]) * lengths[x_axis] + abs(gradient[w_axis]) * lengths[w_axis];
  }

 private:
  using Kind = ProgramKey::Kind;
  using Known = std::atomic<const TypedProgram<T>*>;

  /// The search among all programs would cost as much as a short one takes to run.
  const TypedProgram<T>& program(Known& known, Kind kind) const {
    if (known.load() == nullptr)
      known =
          &all_.program(kind == Kind::finest ? ProgramKey{kind, patch_} : ProgramKey{kind, 0, id_});
    return *known.load();
  }

  const Functions<T>& all_;
  PatchId patch_;
  FunctionId id_;
  mutable Known value_ = nullptr;
  mutable Known slope_ = nullptr;
  mutable Known finest_ = nullptr;
};

/// The functions of an observable and the programs of its integrand, in the arithmetic T at the
/// precision of its making. Safe to share between threads.
template <class T>
class Functions {
 public:
  explicit Functions(const Programs& programs)
      : programs_(programs),
        bits_(PrecisionScope::bits()),
        rounding_(epsilon<T>() * T(facts().rounding)) {}

  [[nodiscard]] const Observable& observable() const { return programs_.observable(); }
  [[nodiscard]] const ObservableFacts& facts() const { return observable().facts(); }

  [[nodiscard]] const FaceFunction<T>& function(PatchId patch, FunctionId id) const {
    return *functions_.get(
        {patch, id}, [&] { return std::make_unique<const FaceFunction<T>>(*this, patch, id); });
  }

  [[nodiscard]] const TypedProgram<T>& program(const ProgramKey& key) const {
    return *typed_.get(key, [&] {
      const Program& untyped = programs_[key];
      const PrecisionScope scope(bits_);
      return std::make_unique<const TypedProgram<T>>(untyped);
    });
  }

  /// The relative rounding error of a height.
  [[nodiscard]] const T& rounding() const { return rounding_; }
  [[nodiscard]] T rounding(const Level<T>& level) const {
    return level.lost_bits == 0 ? rounding_
                                : T(ldexp(rounding_, static_cast<int>(level.lost_bits)));
  }

  /// Whether a level line can end with a fractional power of this coordinate, where that is zero.
  [[nodiscard]] bool is_singular(std::size_t axis) const { return facts().edge_powers[axis] > 0; }

  /// Whether that power is below 1, so that the slope at zero is infinite.
  [[nodiscard]] bool is_steep(std::size_t axis) const {
    return is_singular(axis) && facts().edge_powers[axis] < 1;
  }

  /// A line then ends this far short of zero, where the power is lost in rounding.
  [[nodiscard]] T inset(std::size_t axis) const {
    if (!is_steep(axis)) return T(0);
    const auto bits = static_cast<double>(precision_bits<T>());
    return from_ball<T>(facts().finest_scale) *
           power_of_two<T>(-std::lround(bits / facts().edge_powers[axis]));
  }

 private:
  const Programs& programs_;
  long bits_;
  T rounding_;
  Memo<std::pair<PatchId, FunctionId>, std::unique_ptr<const FaceFunction<T>>> functions_;
  Memo<ProgramKey, std::unique_ptr<const TypedProgram<T>>> typed_;
};

}  // namespace hqshapes::detail
