#include "validation/orientation.hpp"

#include <fmt/format.h>

#include "reading/lines.hpp"
#include "tables/text.hpp"

namespace hqshapes::detail::validation {

Request oriented(Request request, const reading::Sheet& sheet) {
  if (request.orientation == Orientation::none && !sheet.facts.empty()) {
    if (sheet.find("dsigma_dcos")) request.orientation = Orientation::cos_theta;
    if (sheet.find("asymmetry")) request.orientation = Orientation::asymmetry;
  }
  for (const char* fact : {"lists", "second shape", "angle"}) {
    if (!sheet.fact(fact).empty())
      throw InputError(fmt::format("a table whose head has the line '{}' cannot be checked", fact));
  }
  if (request.orientation == Orientation::none) return request;
  if (!request.quantities.empty() || request.scale != Scale::e || request.is_weighted) {
    throw InputError(
        "--cos-theta and --asymmetry say what the table holds: leave out --quantity, --abscissa "
        "and --weighted");
  }
  // A spreadsheet pads the lines of the head with commas.
  const auto stated = [&](const char* name) { return split(sheet.fact(name), ',').front(); };
  const auto given = request.prescription.find("cut");
  const std::string text =
      given == request.prescription.end() ? std::string(stated("cut")) : cut_from(given->second);
  // A bound on the shape is a value of Σ¹, and no weight.
  if (std::string_view bound = text; reading::take(bound, own_cut_prefix)) {
    request.cut = bound;
    request.prescription.erase("cut");
  }
  if (!request.cut) {
    if (request.shape)
      throw InputError("here a shape serves only to cut on: give --cut E too, or leave it out");
    request.shape = Shape("thrust");  // Without a cut any shape will do.
  }
  request.prescription.emplace("angular", "total");
  if (!stated("axis").empty()) request.prescription.emplace("axis", stated("axis"));
  request.quantities = {"differential"};
  if (request.orientation == Orientation::cos_theta) return request;
  request.quantities = {"cumulative"};
  if (request.unit || !request.process.emplace("--pole-mass", "0").second)
    throw InputError("the asymmetry is a ratio against the mass: leave out --unit and --pole-mass");
  return request;
}

Ball orientation_value(const PhysicalCalculator& physical, const CrossSectionKind& kind,
                       const Place& place, Binning binning) {
  const auto cut = kind.cut ? std::optional(Abscissa::at(*kind.cut)) : std::nullopt;
  if (kind.orientation == Orientation::asymmetry) return physical.asymmetry(cut);
  if (binning == Binning::none) return physical.in_angle(place.x, cut);
  if (place.low.rational() + place.low_blur.rational() < -1 ||
      place.high.rational() - place.high_blur.rational() > 1)
    throw InputError("a cosine lies between -1 and 1");
  // The distribution is a quadratic in the cosine, which three values fix.
  const Ball backward = physical.in_angle(-1, cut);
  const Ball sideways = physical.in_angle(0, cut);
  const Ball forward = physical.in_angle(1, cut);
  const Ball low(place.low);
  const Ball high(place.high);
  const Ball average =
      sideways + (forward - backward) * (low + high) / 4 +
      ((forward + backward) / 2 - sideways) * (low * low + low * high + high * high) / 3;
  return binning == Binning::average ? average : average * (high - low);
}

}  // namespace hqshapes::detail::validation
