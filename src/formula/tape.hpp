#pragma once

#include <cstdint>
#include <type_traits>
#include <vector>

#include "formula/graph.hpp"
#include "hqshapes/detail/dual.hpp"
#include "scalar/platform.hpp"

namespace hqshapes::detail::formula {

/// The operations that compute one function of a graph, in order. Registers 0 and 1 hold x and w,
/// and each step fills the next.
class Tape {
 public:
  /// Its constants are added to `constants`, which several tapes may share.
  Tape(Graph& graph, NodeId function, std::vector<NodeId>& constants);

  /// `constants` are the values of those nodes.
  template <class T, class S>
  [[nodiscard, gnu::noinline]] S run(const std::vector<T>& constants, const S& x,
                                     const S& w) const {
    static thread_local std::vector<S> storage;
    std::vector<S>& registers = storage;
    if constexpr (std::is_trivially_copyable_v<S>) {
      // Growing the vector step by step would cost more than the arithmetic.
      if (registers.size() < steps_.size() + 2) registers.resize(steps_.size() + 2, x);
      registers[0] = x;
      registers[1] = w;
      in_best_code<T>([&, first = registers.data(), values = constants.data()] {
        S* next = first + 2;
        for (const Step& step : steps_) *next++ = result_of(step, values, first);
      });
      return registers[steps_.size() + 1];
    } else {
      registers.clear();
      registers.reserve(steps_.size() + 2);
      registers.push_back(x);
      registers.push_back(w);
      for (const Step& step : steps_)
        registers.push_back(result_of(step, constants.data(), registers.data()));
      S result = std::move(registers.back());
      registers.clear();
      return result;
    }
  }

 private:
  /// A name that ends in `_constant` takes its second operand from the constants.
  enum class Code : std::uint8_t {
    constant,
    add,
    add_constant,
    subtract,
    subtract_from_constant,
    multiply,
    multiply_by_constant,
    divide,
    divide_constant,
    sqrt,
    log,
    exp,
    raise_to_constant
  };

  struct Step {
    Code code;
    std::uint32_t first;
    std::uint32_t second;
  };

  /// Doubles, one or eight, are fast only in code that is compiled for them as a whole.
  template <class T, class Work>
  static void in_best_code(const Work& work) {
    if constexpr (requires { ScalarTraits<T>::run(work); }) {
      ScalarTraits<T>::run(work);
    } else {
      platform::in_one_piece<T>(work);
    }
  }

  template <class T, class S>
  static S result_of(const Step& step, const T* constants, const S* registers) {
    const S& a = registers[step.first];
    switch (step.code) {
      case Code::add: return a + registers[step.second];
      case Code::add_constant: return constants[step.second] + a;
      case Code::subtract: return a - registers[step.second];
      case Code::subtract_from_constant: return constants[step.second] - a;
      case Code::multiply: return a * registers[step.second];
      case Code::multiply_by_constant: return constants[step.second] * a;
      case Code::divide: return a / registers[step.second];
      case Code::divide_constant: return constants[step.second] / a;
      case Code::sqrt: return sqrt(a);
      case Code::log: return log(a);
      case Code::exp: return exp(a);
      case Code::raise_to_constant: return pow(a, constants[step.second]);
      case Code::constant: break;
    }
    return S(constants[step.second]);
  }

  class Writer;

  std::vector<Step> steps_;
};

}  // namespace hqshapes::detail::formula
