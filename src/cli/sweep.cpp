#include "studies/sweep.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "cli/run_options.hpp"
#include "hqshapes/limits.hpp"
#include "numerics/parallel.hpp"
#include "tables/text.hpp"

namespace hqshapes::cli {
namespace {

struct Tally {
  std::vector<double> seconds;
  long faults = 0;
  long fixed_type_refusals = 0;
  long confirmed = 0;

  void add(const detail::SweepOutcome& outcome) {
    seconds.push_back(outcome.seconds);
    fixed_type_refusals += outcome.fixed_type_refusals;
    if (outcome.is_confirmed) ++confirmed;
    if (!outcome.fault.empty()) ++faults;
  }
};

void print(std::string_view title, std::span<const std::string_view> names,
           std::span<Tally> tallies, std::ostream& out) {
  out << fmt::format(
      "{:17}points  faults  refusals in double or quad  median s  longest s  "
      "independent\n",
      title);
  for (std::size_t i = 0; i < tallies.size(); ++i) {
    auto& [seconds, faults, refusals, confirmed] = tallies[i];
    if (seconds.empty()) continue;
    std::ranges::sort(seconds);
    out << fmt::format("{:16}{:7}{:8}{:28}{:10.3f}{:11.3f}{:13}\n", names[i], seconds.size(),
                       faults, refusals, seconds[seconds.size() / 2], seconds.back(), confirmed);
  }
}

ExitStatus run_sweep(const Arguments& arguments, const Console& console) {
  const long points = detail::read_count(arguments.get_or("--points", "600"), "--points", 1,
                                         limits::max_grid_points);
  const long digits =
      detail::read_count(arguments.get_or("--digits", "20"), "--digits", 1, limits::max_digits / 2);
  const std::uint64_t seed = read_seed(arguments);
  const long first =
      detail::read_count(arguments.get_or("--first", "0"), "--first", 0, limits::max_grid_points);
  std::array<Tally, detail::regime_names.size()> by_regime;
  std::array<Tally, detail::subject_names.size()> by_subject;
  ExitStatus status = ExitStatus::done;
  detail::map_in_order(
      points, read_threads(arguments),
      [&](std::size_t index) {
        const detail::SweepCase point = detail::sweep_case(seed, first + index);
        return std::pair{point, examine(point, digits)};
      },
      [&](std::size_t /*index*/, const auto& result) {
        const auto& [point, outcome] = result;
        by_regime.at(static_cast<std::size_t>(point.regime)).add(outcome);
        by_subject.at(static_cast<std::size_t>(point.subject())).add(outcome);
        if (!outcome.fault.empty()) status = ExitStatus::inaccurate;
        if (outcome.fault.empty() && !arguments.has("--verbose")) return;
        console.out << fmt::format("{:.3f} s  {}  {}\n", outcome.seconds, point.options(),
                                   outcome.fault)
                    << std::flush;
      });
  print("regime", detail::regime_names, by_regime, console.out);
  print("subject", detail::subject_names, by_subject, console.out << '\n');
  return status;
}

constexpr std::string_view sweep_help =
    R"(Each point is computed to N digits, to 2N, in double and in quad; one in eight also
has the non-singular parts. Formulas, angular parts and the energy correlation each get about one
point in 14. A point is also held against the built-in shape that its formula spells out, or a
closed form, or a proof that does not take long; the last column counts those. A fault is a refusal
of digits, or a value outside its estimated error. Faults are listed, and the exit status is 3.

Example:
  hqshapes sweep --points 6000 --seed 7)";

}  // namespace

Command sweep_command() {
  return {"sweep",
          "Check the engine at random extreme points",
          std::string(sweep_help),
          Options{{"--points", "N", "How many (default 600)"},
                  {"--first", "I", "Skip that many, to split a run or to go on with one"},
                  {"--digits", "N", "The lower of the two accuracies (default 20)"},
                  {"--verbose", "", "List every point"}} +
              seed_options() + thread_options(),
          run_sweep,
          "it draws its own points"};
}

}  // namespace hqshapes::cli
