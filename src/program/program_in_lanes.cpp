// Runs a Program on whole arrays: each step takes all the numbers before the next begins.

#include <boost/container/small_vector.hpp>

#include "program/program.hpp"
#include "scalar/lanes.hpp"

namespace hqshapes::detail {

struct Program::LaneConstants {
  struct Wide {
    Lanes value;
    bool is_power_of_two;  ///< or its negative: then a product only scales the terms
  };

  LaneStore store;
  std::vector<Wide> wide;
};

auto Program::lane_constants(LaneFormat format) const -> const LaneConstants& {
  return *lane_constants_.get(format, [&] {
    auto made = std::make_shared<LaneConstants>();
    const LaneScope scope(made->store,
                          format.has_digits ? LaneRange::unbounded : LaneRange::of_double, 1);
    for (const Ball& constant : constants_to(format.bits())) {
      const BigFloat rounded = [&] {
        const PrecisionScope guarded(format.bits() + 16);
        return constant.midpoint();
      }();
      const PrecisionScope precision(format.bits());
      const Lanes value = Lanes::broadcast(rounded);
      made->wide.push_back({value, !format.has_digits && mpfr_min_prec(rounded.get()) == 1});
    }
    return made;
  });
}

void Program::run_wide(const LaneConstants& constants, std::span<const Lanes> registers) const {
  using Code = ProgramStep::Code;
  using kernels::OnDigits;
  const LaneScope& scope = LaneScope::current();
  const LaneFormat format = registers.front().format();
  const kernels::Binary sum = Lanes::kernel(&OnDigits::sum, format);
  const kernels::Binary difference = Lanes::kernel(&OnDigits::difference, format);
  const kernels::Binary product = Lanes::kernel(&OnDigits::product, format);
  const kernels::Binary quotient = Lanes::kernel(&OnDigits::quotient, format);
  for (const ProgramStep& step : steps_) {
    const Lanes& result = registers[step.result];
    const kernels::Target to{result.target().rows, format.count, scope.groups};
    const Lanes& a = registers[step.first];
    const auto b = [&] { return registers[step.second].source(); };
    const auto c = [&]() -> const Lanes& { return constants.wide[step.second].value; };
    const LaneStore::Mark mark = scope.store.mark();
    switch (step.code) {
      case Code::add: sum(to, a.source(), b()); break;
      case Code::add_constant: sum(to, a.source(), c().source()); break;
      case Code::subtract: difference(to, a.source(), b()); break;
      case Code::subtract_from_constant: difference(to, c().source(), a.source()); break;
      case Code::multiply: product(to, a.source(), b()); break;
      case Code::multiply_by_constant:
        (constants.wide[step.second].is_power_of_two ? scope.kernels.terms[format.count - 1].scaled
                                                     : product)(to, a.source(), c().source());
        break;
      case Code::divide: quotient(to, a.source(), b()); break;
      case Code::divide_constant: quotient(to, c().source(), a.source()); break;
      case Code::constant: result.assign(c()); break;
      case Code::sqrt: result.assign(sqrt(a)); break;
      case Code::log: result.assign(log(a)); break;
      case Code::log1p: result.assign(log1p(a)); break;
      case Code::exp: result.assign(exp(a)); break;
      case Code::raise_to_constant: result.assign(exp(c() * log(a))); break;
      case Code::inverse_or_zero: result.assign(1 / a); break;
      case Code::magnitude: result.assign(abs(a)); break;
      case Code::first_finite: result.assign(a); break;
    }
    scope.store.go_back(mark);
  }
}

void Program::run(std::span<const Lanes> inputs, std::span<Lanes> outputs) const {
  const LaneScope& scope = LaneScope::current();
  const LaneFormat format = LaneFormat::present();
  const FusedProgram* const fused = format.is_double() ? &in_doubles() : nullptr;
  const std::ptrdiff_t rows_each =
      scope.groups * format.rows() + (format.has_digits ? kernels::working_rows : 0);
  Lanes::Row* const rows =
      scope.store.take(rows_each * (fused != nullptr ? fused->register_count : register_count_));
  const auto in_register = [&](std::size_t i) {
    return Lanes(rows + rows_each * static_cast<std::ptrdiff_t>(i), format, format.rows());
  };
  for (std::size_t i = 0; i < inputs.size(); ++i) in_register(i).assign(inputs[i]);
  if (fused != nullptr) {
    in_register(fused->one).assign(1);
    scope.kernels.doubles.run(fused->steps, rows, scope.groups);
  } else {
    boost::container::small_vector<Lanes, 128> registers;
    for (std::size_t i = 0; i < register_count_; ++i) registers.push_back(in_register(i));
    run_wide(lane_constants(format), {registers.data(), registers.size()});
  }
  for (std::size_t i = 0; i < outputs_.size(); ++i)
    outputs[i] = in_register((fused != nullptr ? fused->outputs : outputs_)[i]);
}

}  // namespace hqshapes::detail
