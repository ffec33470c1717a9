#include "numerics/gauss_legendre.hpp"
#include "support/numbers.hpp"

namespace hqshapes::testing {
namespace {

using detail::Tracked;

/// Written as a user would, with all its cancellations.
Shape own_thrust() {
  return Shape::custom("own thrust", [](const auto& event) {
    typename std::decay_t<decltype(event)>::Scalar along = 0;
    auto total = along;
    for (const auto& particle : event.particles) {
      along += abs(dot(particle.momentum, event.thrust_axis));
      total += norm(particle.momentum);
    }
    return 1 - along / total;
  });
}

Shape from_function(Tracked (*function)(const Momenta<Tracked>&)) {
  return Shape::custom("test", function);
}

Tracked gluon_fraction(const Momenta<Tracked>& event) {
  return 2 * event.particles[2].energy;
}

/// Like 1 − x for particle `index`.
Tracked recoil(const Momenta<Tracked>& event, std::size_t index) {
  return 1 - 2 * event.particles.at(index).energy;
}

/// ∫ F (e − e_min) de by parts from the contours, against the moment, which needs no topology.
void check_first_moment(const Calculator& calculator, long digits) {
  const PrecisionScope scope(127);
  Ball sum;
  Ball from;
  const Ball total = calculator.constant(Quantity::r1).vector;
  for (const Ball& to : calculator.emission().level_set(120).critical_levels()) {
    if (!(to - from).is_positive()) continue;
    for (const auto& [node, weight] : detail::gauss_legendre<Ball>(6)) {
      for (const Ball& t : {node, 1 - node}) {
        const Abscissa e =
            Abscissa::offset(rounded_decimal(from + (to - from) * t * t * (3 - 2 * t), 12));
        sum += weight * (to - from) * 6 * t * (1 - t) *
               (total - calculator.at(e, Quantity::cumulative).vector);
      }
    }
    from = to;
  }
  check_close(sum, calculator.moment(Quantity::moment, 1).vector, digits);
}

}  // namespace

TEST_CASE("a built-in shape written as a user's gives the same 50 digits", "[custom]") {
  const Calculator own(own_thrust(), mass_of("0.2"), Accuracy::of_digits(51));
  const Calculator built_in(Shape("thrust"), mass_of("0.2"), Accuracy::of_digits(51));
  for (const Quantity quantity : {Quantity::e_min, Quantity::e_max, Quantity::delta}) {
    check_close(own.constant(quantity), built_in.constant(quantity), 50);
  }
  const std::array quantities{Quantity::differential, Quantity::cumulative,
                              Quantity::differential_ns};
  const auto found = own.at(Abscissa::at("0.1"), quantities);
  const auto expected = built_in.at(Abscissa::at("0.1"), quantities);
  for (std::size_t i = 0; i < found.size(); ++i) check_close(found[i], expected[i], 50);
}

TEST_CASE("a user's shape works in the dijet limit, without a mass, and for moments", "[custom]") {
  for (const char* m : {"0", "0.3"}) {
    const Calculator own(own_thrust(), mass_of(m), Accuracy::of_digits(7));
    const Calculator built_in(Shape("thrust"), mass_of(m), Accuracy::of_digits(12));
    check_close(own.at(Abscissa::offset("1e-25"), Quantity::differential),
                built_in.at(Abscissa::offset("1e-25"), Quantity::differential), 7);
    check_close(own.moment(Quantity::moment, 2), built_in.moment(Quantity::moment, 2), 7);
  }
}

TEST_CASE("a user's shape may have a minimum above zero", "[custom]") {
  const Shape own = from_function([](const Momenta<Tracked>& event) {
    Tracked sum = 1;
    for (const auto& particle : event.particles)
      sum -= abs(dot(particle.momentum, event.thrust_axis));
    return sum;
  });
  const Calculator calculator(own, mass_of("0.3"), Accuracy::of_digits(20));
  const Calculator built_in(Shape("2-jettiness"), mass_of("0.3"), Accuracy::of_digits(20));
  check_close(calculator.constant(Quantity::e_min).vector, ball("0.2"), 20);
  check_close(calculator.at(Abscissa::at("0.45"), Quantity::cumulative_ns),
              built_in.at(Abscissa::at("0.45"), Quantity::cumulative_ns), 19);
  CHECK_THROWS_AS(calculator.at(Abscissa::at("0.2"), Quantity::differential), UndefinedError);
}

TEST_CASE("closed contours round an interior peak, and a saddle, are handled", "[custom]") {
  // With u = y²(1 − 2z)², it has a peak on each side of z = 1/2 and a saddle between them.
  const Shape twin_peaks = from_function([](const Momenta<Tracked>& event) {
    const Tracked y = gluon_fraction(event);
    const Tracked u = detail::square(recoil(event, 0) - recoil(event, 1));
    return y * (1 - y) / (1 + 400 * detail::square(u - Tracked(1) / 25));
  });
  const Calculator calculator(twin_peaks, mass_of("0.2"), Accuracy::of_digits(8));
  check_close(calculator.constant(Quantity::e_max).vector, ball("1/4"), 8);
  CHECK(calculator.at(Abscissa::at("0.2499"), Quantity::differential).vector.is_positive());
  // Towards the saddle, at 25/164, F grows as the logarithm of the distance.
  const auto beside_saddle = [&](const Exact& distance) {
    return calculator
        .at(Abscissa::at(Exact(mpq_class(mpq_class(25, 164) + distance.rational()))),
            Quantity::differential)
        .vector;
  };
  check_close(beside_saddle("1e-11") - beside_saddle("1e-10"),
              beside_saddle("-1e-11") - beside_saddle("-1e-10"), 5);
  check_first_moment(calculator, 3);
}

TEST_CASE("a shape may tell quark from antiquark", "[custom]") {
  // 1 − x_q = yz, whose mean is half that of y.
  const Calculator quark(
      from_function([](const Momenta<Tracked>& event) { return recoil(event, 0); }), mass_of("0.2"),
      Accuracy::of_digits(7));
  const Calculator energy(from_function(gluon_fraction), mass_of("0.2"), Accuracy::of_digits(7));
  check_close(quark.constant(Quantity::e_max).vector, ball("0.6"), 7);
  const auto mean_energy = energy.moment(Quantity::moment, 1);
  check_close(quark.moment(Quantity::moment, 1),
              per_current([&](Current c) { return mean_energy[c] / 2; }), 6);
  const auto remainder = quark.at(Abscissa::offset("1e-9"), Quantity::cumulative_ns).vector;
  CHECK((abs(remainder) - ball("1e-6")).is_negative());
}

TEST_CASE("unfit shapes are refused with the reason", "[custom]") {
  const auto calculator = [](Tracked (*function)(const Momenta<Tracked>&), const char* m) {
    return Calculator(from_function(function), mass_of(m), Accuracy::of_digits(8));
  };
  const auto message = [](const auto& attempt) -> std::string {
    try {
      static_cast<void>(attempt());
    } catch (const InputError& error) {
      return error.what();
    }
    return "no error";
  };
  const auto says = [&](const auto& attempt, const char* part) {
    return message(attempt).find(part) != std::string::npos;
  };
  const Abscissa e = Abscissa::offset("0.01");
  const Calculator logarithmic = calculator(
      [](const Momenta<Tracked>& event) {
        return gluon_fraction(event) * (1 - log(gluon_fraction(event)));
      },
      "0.2");
  CHECK(logarithmic.at(e, Quantity::differential).vector.is_positive());
  CHECK(says([&] { return logarithmic.constant(Quantity::delta); }, "not go as a power"));
  CHECK(says([&] { return logarithmic.at(e, Quantity::cumulative_ns); }, "not go as a power"));
  CHECK(says([&] { return calculator(gluon_fraction, "0").at(e, Quantity::differential); },
             "collinear"));
  const auto falling = [](const Momenta<Tracked>& event) { return 1 - gluon_fraction(event); };
  CHECK(says([&] { return calculator(falling, "0.2").at(e, Quantity::differential); }, "smallest"));
  const auto direction = [](const Momenta<Tracked>& event) {
    return recoil(event, 0) / gluon_fraction(event);
  };
  CHECK(
      says([&] { return calculator(direction, "0.2").at(e, Quantity::differential); }, "infrared"));
}

}  // namespace hqshapes::testing
