#include "validation/wrong_mass.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "validation/agreement.hpp"

// One wrong row is solved for the mass, from a scan, and a few others then sharpen each solution.
namespace hqshapes::detail::validation {
namespace {

class MassSearch {
 public:
  MassSearch(const Target& target, const Convention& convention)
      : target_(target), reference_(convention, diagnosis_digits) {}

  [[nodiscard]] std::vector<double> starts(const Symptom& row) const {
    constexpr std::array masses{0.0, 0.01, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.49};
    // A mass that is only a little off is reached from the given one.
    std::vector found{std::sqrt(row.place.quark_mass().squared().rational().get_d())};
    Sample last{0, std::nan("")};
    for (const double mass : masses) {
      const Sample next{mass, pull(row, mass)};
      if (std::abs(next.pull) < close_enough) {
        found.push_back(mass);
      } else if (last.pull * next.pull < 0 && std::abs(last.pull) >= close_enough) {
        if (const auto root = root_between(row, last, next)) found.push_back(*root);
      }
      last = next;
    }
    return found;
  }

  /// One step of Newton's method in each row, and their consensus.
  [[nodiscard]] Reading sharpened(const std::vector<Symptom>& rows, double mass) const {
    const double step = -1e-4 * mass;
    std::vector<Reading> readings;
    double weight = 0;
    for (const Symptom& row : rows) {
      const double here = pull(row, mass);
      const double slope = (pull(row, mass + step) - here) / step;
      if (!std::isnormal(slope)) continue;
      readings.push_back({mass - here / slope, 1 / std::abs(slope)});
      weight += slope * slope;
    }
    if (readings.empty()) return {mass, 0};
    return {consensus_of(readings), 1 / std::sqrt(weight)};
  }

 private:
  struct Sample {
    double mass;
    double pull;
  };

  static constexpr double close_enough = 0.1;

  /// With its sign; NaN where there is no value.
  [[nodiscard]] double pull(const Symptom& row, double mass) const {
    Place place = row.place;
    place.is_velocity = false;
    try {
      place.mass = Exact(mpq_class(mass));
      const Ball distance = reference_.value(place, target_) - row.value;
      return isfinite(distance) ? approximately(distance / row.sigma_up) : std::nan("");
    } catch (const Error&) {
      Deadline::check();
      return std::nan("");
    }
  }

  /// The Illinois method. The sign may also change at a pole, where e_min passes the row.
  [[nodiscard]] std::optional<double> root_between(const Symptom& row, Sample old,
                                                   Sample last) const {
    constexpr int most_steps = 16;
    for (int step = 0; step < most_steps && std::isfinite(last.pull); ++step) {
      const double mass = (old.mass * last.pull - last.mass * old.pull) / (last.pull - old.pull);
      const Sample next{mass, pull(row, mass)};
      if (std::abs(next.pull) < close_enough) return mass;
      old = next.pull * last.pull < 0 ? last : Sample{old.mass, old.pull / 2};
      last = next;
    }
    return std::nullopt;
  }

  Target target_;
  Reference reference_;
};

/// The shortest decimal within two standard deviations.
Exact shortest_near(const Reading& mass) {
  std::string text;
  for (int decimals = 0; decimals < diagnosis_digits; ++decimals) {
    text = fmt::format("{:.{}e}", mass.value, decimals);
    if (std::abs(Exact(text).rational().get_d() - mass.value) <= 2 * mass.error) break;
  }
  return text;
}

}  // namespace

std::vector<Exact> likely_masses(const std::vector<Symptom>& symptoms, const Target& target,
                                 const Convention& convention) {
  const auto has_first_mass = [&](const Symptom& row) {
    return row.place.mass == symptoms.front().place.mass;
  };
  if (!std::ranges::all_of(symptoms, has_first_mass) ||
      convention.orientation() != Orientation::none)
    return {};
  std::vector<Symptom> wrong;
  std::ranges::copy_if(symptoms, std::back_inserter(wrong), &Symptom::is_wrong);
  constexpr std::size_t few = 8;
  const std::vector<Symptom> sample = thinned(wrong, few);
  const MassSearch search(target, convention);
  // Noise can put the value of a row beyond that of any mass, so 0 is always tried.
  std::vector<Exact> masses{0};
  for (const double start : search.starts(sample[2 * sample.size() / 3])) {
    Reading mass{start, 0};
    for (int step = 0; step < 3 && mass.value > 0; ++step)
      mass = search.sharpened(sample, mass.value);
    if (mass.value > 0 && mass.value <= 0.5) masses.push_back(shortest_near(mass));
  }
  return masses;
}

}  // namespace hqshapes::detail::validation
