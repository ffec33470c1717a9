#include "hqshapes/series.hpp"

#include "api/call.hpp"
#include "studies/series_study.hpp"

namespace hqshapes {

Expansion series(const Shape& shape, const SeriesRequest& request, const Settings& settings) {
  const detail::Recipe recipe = [&] {
    const detail::EnvironmentScope environment;
    return detail::recipe_for<Mpfr>(settings);
  }();
  const detail::Call<Mpfr> call(recipe.accuracy);
  const detail::WholeCopies copies;
  const detail::FoundSeries found =
      detail::find_series(detail::SeriesSubject(shape, request, recipe), request.current);
  Expansion expansion{{}, call.estimate(found.negligible).value, found.holds_on_both_sides};
  for (std::size_t i = 0; i < found.terms.size(); ++i) {
    const auto& [power, logs, coefficient] = found.terms[i];
    expansion.terms.push_back({power, logs, call.estimate(coefficient), found.forms[i]});
  }
  return expansion;
}

}  // namespace hqshapes
