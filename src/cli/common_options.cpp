#include "cli/common_options.hpp"

#include <fmt/format.h>
#include <sched.h>

#include <algorithm>
#include <limits>
#include <thread>

#include "hqshapes/errors.hpp"
#include "hqshapes/limits.hpp"
#include "tables/grid.hpp"
#include "tables/text.hpp"

namespace hqshapes::cli {
namespace {

const std::string& mass_text(const Arguments& arguments) {
  arguments.forbid_both("--mass", "--velocity");
  return arguments.get(arguments.has("--velocity") ? "--velocity" : "--mass");
}

Mass mass_from(const Exact& number, const Arguments& arguments) {
  return arguments.has("--velocity") ? Mass::from_velocity(number) : Mass(number);
}

/// A batch system may give a job fewer cores than the machine has.
int usable_cores() {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
  return std::max(static_cast<int>(std::thread::hardware_concurrency()), 1);
}

}  // namespace

Options shape_options() {
  return {{"--shape", "S", "The event shape; `hqshapes shapes` lists them"},
          {"--scheme", "K", "The mass scheme: P, E, PQ or M (default: the original definition)"},
          {"--a", "A", "The parameter of an angularity, at most 1"},
          {"--reduced", "", "C/6 in place of C"}};
}

Shape read_shape(const Arguments& arguments) {
  std::optional<Exact> a;
  if (arguments.has("--a")) a = arguments.get("--a");
  const Shape shape(arguments.get("--shape"), arguments.get_or("--scheme", ""), a);
  return arguments.has("--reduced") ? shape.reduced() : shape;
}

Options mass_options() {
  return {{"--mass", "M", "The pole mass over Q, from 0 to 1/2"},
          {"--velocity", "V", "sqrt(1 - 4 M^2), in place of --mass"}};
}

Mass read_mass(const Arguments& arguments) { return mass_from(mass_text(arguments), arguments); }

std::vector<Mass> read_masses(const Arguments& arguments) {
  const std::string& text = mass_text(arguments);
  const detail::Grid grid(text.find(':') == std::string::npos ? "list:" + text : text, 0);
  if (text.starts_with("range:") || grid.size() > limits::max_masses) {
    throw InputError(fmt::format("give at most {} masses, with commas or as a lin: or log: grid",
                                 limits::max_masses));
  }
  std::vector<Mass> masses;
  masses.reserve(grid.size());
  for (std::size_t i = 0; i < grid.size(); ++i) {
    masses.push_back(mass_from(grid[i].number(), arguments));
  }
  return masses;
}

Options accuracy_options() {
  return {{"--digits", "N", "Significant digits, right to one unit in the last (default 15)"},
          {"--type", "double|quad", "Fix the arithmetic instead, and report the estimated error"}};
}

detail::Accuracy read_accuracy(const Arguments& arguments) {
  arguments.forbid_both("--digits", "--type");
  const std::optional<std::string> type = arguments.find("--type");
  if (!type) {
    return detail::Accuracy::of_digits(
        detail::read_count(arguments.get_or("--digits", "15"), "--digits", 1, limits::max_digits));
  }
  if (type == "double") return detail::Accuracy::of_double();
  if (type == "quad") return detail::Accuracy::of_quad();
  throw InputError(fmt::format("unknown type '{:.40}': choose double or quad, or use --digits", *type));
}

std::vector<Current> read_currents(const Arguments& arguments) {
  const std::optional<std::string> letter = arguments.find("--current");
  if (!letter) return {Current::vector, Current::axial};
  if (letter == "V") return {Current::vector};
  if (letter == "A") return {Current::axial};
  throw InputError(fmt::format("unknown current '{:.40}': choose V (vector) or A (axial)", *letter));
}

Options seed_options() { return {{"--seed", "S", "Of the random numbers (default 1)"}}; }

std::uint64_t read_seed(const Arguments& arguments) {
  return detail::read_count(arguments.get_or("--seed", "1"), "--seed", 0, std::numeric_limits<long>::max());
}

Options thread_options() { return {{"--threads", "T", "How many threads (default: all cores)"}}; }

int read_threads(const Arguments& arguments) {
  if (!arguments.has("--threads")) return usable_cores();
  return static_cast<int>(
      detail::read_count(arguments.get("--threads"), "--threads", 1, limits::max_threads));
}

}  // namespace hqshapes::cli
