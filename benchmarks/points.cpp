#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include "evaluate/calculator.hpp"
#include "hqshapes/distribution.hpp"
#include "physics/catalogue.hpp"
#include "tables/builder.hpp"

// The time of one point: F and Σ¹ for both currents, on the contour method, at m = 0.2.
namespace hqshapes::detail {
namespace {

void time_points(benchmark::State& state, const Shape& shape, const Recipe& recipe,
                 const std::vector<Abscissa>& points, const std::vector<Quantity>& quantities) {
  const Calculator calculator(shape, Mass("0.2"), recipe);
  const auto pass = [&] {
    for (const Abscissa& e : points) benchmark::DoNotOptimize(calculator.at(e, quantities));
  };
  // The first pass fills the caches of topology and nodes.
  pass();
  while (state.KeepRunningBatch(std::ssize(points))) pass();
}

void add(const std::string& group, const Shape& shape, const Recipe& recipe,
         const std::vector<Abscissa>& points,
         const std::vector<Quantity>& quantities = {Quantity::differential, Quantity::cumulative}) {
  const std::vector<std::string> keys = shape_keys(shape);
  const std::string name =
      shape.definition().is_custom() ? group : group + "/" + keys[0] + "/" + keys[1];
  benchmark::RegisterBenchmark(name.c_str(), time_points, shape, recipe, points, quantities)
      ->Unit(benchmark::kMillisecond);
}

/// At offsets, since a fraction of the range would time the search for e_max too.
void add_further_and_formulas() {
  const std::vector points{Abscissa::offset("0.03"), Abscissa::offset("0.11"),
                           Abscissa::offset("0.19")};
  const std::vector<std::pair<std::string, const char*>> formulas{
      {"thrust/P", "1 - 2*max(p1, p2, p3)/(p1 + p2 + p3)"},
      {"c-parameter/E", "3*(E1*E2*s12^2 + E1*E3*s13^2 + E2*E3*s23^2)"},
      {"broadening/E", "(E1*s1 + E2*s2 + E3*s3)/2"},
      {"jade/E", "2*min(E1*E2*(1 - c12), E1*E3*(1 - c13), E2*E3*(1 - c23))"},
      {"durham/E",
       "2*min(min(E1, E2)^2*(1 - c12), min(E1, E3)^2*(1 - c13), min(E2, E3)^2*(1 - c23))"}};
  std::vector<Shape> shapes = further_shapes("3/2", "0.1", 1);
  shapes.insert(shapes.end(), {Shape("thrust"), Shape("c-parameter"), Shape("c-parameter", "E"),
                               Shape("broadening", "E")});
  for (const auto& [name, accuracy] :
       {std::pair<std::string, Accuracy>{"double", Accuracy::of_double()},
        {"digits-50", Accuracy::of_digits(50)}}) {
    for (const Shape& shape : shapes)
      add("further-" + name, shape, {accuracy, Method::contour}, points);
    for (const auto& [twin, text] : formulas)
      add(fmt::format("formula-{}/{}", name, twin), Shape::formula(text),
          {accuracy, Method::contour}, points);
  }
}

/// A fresh table each time, so that the series of F is timed too.
void time_folded_table(benchmark::State& state, const Shape& shape, const char* kernel) {
  for ([[maybe_unused]] const auto pass : state) {
    const Distribution<double> distribution(shape, Mass("0.2"), {.kernel = kernel});
    for (int i = 1; i <= 100; ++i)
      benchmark::DoNotOptimize(distribution.folded(Exact(mpq_class(i, 200))));
  }
}

/// A fresh table of 1000 rows. Without a weight it is the yardstick.
void time_weighted_table(benchmark::State& state, const Settings& settings, bool is_cumulative) {
  for ([[maybe_unused]] const auto pass : state) {
    const Distribution<double> thrust(Shape("thrust"), Mass("0.2"), settings);
    for (int i = 1; i <= 1000; ++i) {
      const Abscissa e = Abscissa::at(Exact(mpq_class(i, 4001)));
      benchmark::DoNotOptimize(is_cumulative ? thrust.cumulative(e) : thrust.differential(e));
    }
  }
}

void add_integrands() {
  const auto add_timed = [](const std::string& name, const auto&... arguments) {
    benchmark::RegisterBenchmark(name.c_str(), arguments...)->Unit(benchmark::kMillisecond);
  };
  for (const auto& [name, kernel] :
       {std::pair{"laplace", "exp(-200*x*e)"},
        {"breit-wigner", "1/(1 + 1600*(x - e)^2)"},
        {"shape-function", "k = 40*(x - e); if(k > 0, k^3*exp(-k), 0)"}}) {
    for (const char* shape : {"thrust", "2-jettiness", "c-parameter"})
      add_timed(fmt::format("folded/{}/{}", name, shape), time_folded_table, Shape(shape), kernel);
  }
  for (const auto& [name, settings] : {std::pair{"plain", Settings{}},
                                       {"higgs", {.boson = Boson::higgs}},
                                       {"energy", {.weight = "4*E1*E2"}},
                                       {"cut", {.cut = "shape(c-parameter) < 0.5"}}}) {
    add_timed(fmt::format("integrand/{}/differential", name), time_weighted_table, settings, false);
    add_timed(fmt::format("integrand/{}/cumulative", name), time_weighted_table, settings, true);
  }
}

void add_all() {
  const std::vector bulk{Abscissa::fraction("0.13"), Abscissa::fraction("0.41"),
                         Abscissa::fraction("0.77")};
  const auto digits = [](long count) {
    return Recipe{Accuracy::of_digits(count), Method::contour};
  };
  Recipe proof = digits(30);
  proof.certify = true;
  for (const Shape& shape : all_shapes("1/2")) {
    add("double", shape, {Accuracy::of_double(), Method::contour}, bulk);
    add("quad", shape, {Accuracy::of_quad(), Method::contour}, bulk);
    for (const long count : {15, 50, 60, 100})
      add(fmt::format("digits-{}", count), shape, digits(count), bulk);
    add("digits-1000", shape, digits(1000), {bulk[1]});
    add("dijet-1e-100", shape, digits(30), {Abscissa::offset("1e-100")});
    add("dijet-1e-100-ns", shape, digits(30), {Abscissa::offset("1e-100")},
        {Quantity::differential_ns, Quantity::cumulative_ns});
    add("certified", shape, proof, {Abscissa::offset("0.11")});
    add("certified-1e-20", shape, proof, {Abscissa::offset("1e-20")});
  }
  for (long count = 15; count < 1200; count += count / 5)
    add(fmt::format("ladder-{}", count), Shape("c-parameter"), digits(count), {bulk[1]});
}

}  // namespace
}  // namespace hqshapes::detail

int main(int argc, char** argv) {
  hqshapes::detail::add_all();
  hqshapes::detail::add_further_and_formulas();
  hqshapes::detail::add_integrands();
  benchmark::Initialize(&argc, argv);
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
}
