#include "validation/selection.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "hqshapes/errors.hpp"
#include "reading/error_bars.hpp"
#include "reading/lines.hpp"

namespace hqshapes::detail::validation {
namespace {

using reading::Sheet;

/// What a name such as "differential_V" says, if anything.
struct Title {
  std::string quantity;
  std::optional<Current> current;
  std::optional<Boson> boson = {};
};

Title title_of(const Sheet& sheet, std::size_t column) {
  Title title{sheet.label(column), std::nullopt};
  if (!sheet.facts.empty()) {
    // A spreadsheet may have changed the case of our own names.
    std::string& name = title.quantity = reading::lower_case(title.quantity);
    for (const char* ending : {"_V", "_A", "_S", "_P", "_FB"}) {
      if (name.ends_with(reading::lower_case(ending)))
        name.replace(name.rfind('_'), name.size(), ending);
    }
  }
  const auto is_ending = [&](const char* ending) { return title.quantity.ends_with(ending); };
  if (std::ranges::any_of(std::array{"_V", "_A", "_S", "_P"}, is_ending)) {
    const auto [boson, current] = current_named({&title.quantity.back(), 1});
    title.boson = boson;
    title.current = current;
    title.quantity.resize(title.quantity.size() - 2);
  } else if (title.quantity.ends_with("_FB")) {
    title.quantity.resize(title.quantity.size() - 3);
  }
  // Beside its own bins, the Monte Carlo of hqshapes prints the exact ones.
  if (title.quantity == "exact" && !sheet.facts.empty()) title.quantity = "bin";
  const bool is_known =
      std::ranges::count(bin_names, title.quantity) > 0 ||
      std::ranges::count(quantity_catalogue, title.quantity, &QuantityInfo::name) > 0;
  return is_known ? title : Title();
}

/// The columns whose names say what they hold, less those that the request leaves out.
std::vector<Check> checks_by_title(const Sheet& sheet, const Request& request) {
  const auto admits = [](const auto& list, const auto& item) {
    return list.empty() || std::ranges::count(list, item) > 0;
  };
  std::vector<Check> checks;
  for (std::size_t column = 0; column < sheet.width(); ++column) {
    const auto [quantity, current, boson] = title_of(sheet, column);
    const bool has_no_errors = sheet.label(column).starts_with("exact_");
    if (has_no_errors && (!request.errors.empty() || request.criteria.max_chi2)) continue;
    if (!quantity.empty() && admits(request.quantities, quantity) &&
        (!current || admits(request.currents, *current))) {
      checks.push_back({sheet.label(column), column, {}});
    }
  }
  return checks;
}

Selection choose_columns(const Sheet& sheet, const Request& request) {
  Selection selection;
  std::vector<std::string> columns = request.columns;
  if (columns.empty()) {
    selection.checks = checks_by_title(sheet, request);
    const auto abscissa = first_named(sheet, {"e", "x", "low", "order", "mass", "velocity"});
    selection.abscissa = abscissa.value_or(0);
    if (abscissa && !selection.checks.empty()) return selection;
    selection.checks.clear();
    if (const auto curve = only_curve(sheet, request))
      columns = {std::to_string(curve->front() + 1), std::to_string(curve->back() + 1)};
  }
  if (columns.size() < 2) throw InputError("say which columns to check, with --columns X,Y");
  selection.abscissa = sheet.column(columns.front());
  for (std::size_t i = 1; i < columns.size(); ++i) {
    const std::size_t column = sheet.column(columns[i]);
    if (column == selection.abscissa) throw InputError("--columns names the abscissa twice");
    selection.checks.push_back({sheet.label(column), column, {}});
  }
  return selection;
}

template <class T>
std::optional<T> entry_for(const std::vector<T>& list, std::size_t index, std::size_t count,
                           std::string_view option) {
  if (list.empty()) return std::nullopt;
  if (list.size() == 1 || list.size() == count) return list[list.size() == 1 ? 0 : index];
  throw InputError(
      fmt::format("{} has {} entries for {} columns of values", option, list.size(), count));
}

Target target_of(const Sheet& sheet, const Request& request, const std::vector<Check>& checks,
                 std::size_t index) {
  Title title = title_of(sheet, checks[index].column);
  // Without --columns the options have picked columns by their names, which then hold.
  if (!request.columns.empty() || title.quantity.empty()) {
    title.quantity =
        entry_for(request.quantities, index, checks.size(), "--quantity").value_or(title.quantity);
  }
  if (!request.columns.empty() || !title.current) {
    if (!request.currents.empty() && !title.quantity.starts_with("e-m"))
      title.current = entry_for(request.currents, index, checks.size(), "--current");
  }
  if (title.quantity.empty())
    throw InputError(fmt::format("say what {} holds, with --quantity", checks[index].label));
  const Current current = title.current.value_or(Current::vector);
  constexpr std::array binned{Quantity::differential, Quantity::differential_scet,
                              Quantity::differential_power};
  for (std::size_t i = 0; i < binned.size(); ++i) {
    if (title.quantity == bin_names.at(i)) return {binned.at(i), current, Binning::integral};
  }
  return {quantity_named(title.quantity), current};
}

void find_errors(Check& check, const Sheet& sheet, const Request& request) {
  const Criteria& criteria = request.criteria;
  const auto errors = error_column(sheet, check.column, request.columns.empty());
  if (!errors) return;
  const auto is_given = [&](const reading::Record& record) {
    const auto error =
        reading::read_error(record.cells[*errors], record.cells[check.column], record.line);
    return error && !error->is_zero();
  };
  if (!sheet.facts.empty() &&
      sheet.fact("accuracy").find("standard deviation") == std::string_view::npos) {
    check.bound = errors;
  } else if ((!criteria.digits || criteria.max_chi2) &&
             std::ranges::any_of(sheet.records, is_given)) {
    check.sigma = errors;
  }
}

Binning binning_of(const Sheet& sheet, const Request& request, bool has_bins) {
  // A height is the sum over the width, so both readings come to the same check.
  if (sheet.bin_content == reading::BinContent::integrals && request.binning == Binning::average)
    return Binning::integral;
  if (sheet.bin_content != reading::BinContent::unstated)
    return request.binning.value_or(Binning::integral);
  return request.binning.value_or(has_bins ? Binning::average : Binning::none);
}

void describe_checks(Selection& selection, const Sheet& sheet, const Request& request) {
  std::vector<Check>& checks = selection.checks;
  if (!request.errors.empty() && request.errors.size() != checks.size())
    throw InputError("--errors needs one column for each column of values");
  for (std::size_t i = 0; i < checks.size(); ++i) {
    Check& check = checks[i];
    Target& target = check.target = target_of(sheet, request, checks, i);
    if (const auto boson = title_of(sheet, check.column).boson;
        boson && (request.columns.empty() || request.currents.empty())) {
      if (selection.boson.value_or(*boson) != *boson)
        throw InputError(
            "check the columns of V and A apart from those of S and P, with --columns");
      selection.boson = boson;
    }
    if (request.errors.empty()) {
      find_errors(check, sheet, request);
    } else {
      check.sigma = sheet.column(request.errors[i]);
    }
    if (target.quantity == Quantity::differential && target.binning == Binning::none) {
      const bool has_bins = selection.edges || request.bin_width || check.sigma;
      target.binning = binning_of(sheet, request, has_bins);
    }
    if (sheet.bin_content == reading::BinContent::integrals && target.binning == Binning::none)
      throw InputError("a Histo1D holds sums over bins, which only `differential` and `bin` have");
  }
}

void require_consistent(const Selection& selection, const Request& request) {
  for (const Check& check : selection.checks) {
    if (info(check.target.quantity).argument != selection.argument())
      throw InputError("these quantities do not have the same abscissa: check them one by one");
    if (!request.columns.empty() &&
        std::ranges::count(selection.checks, check.target, &Check::target) > 1) {
      throw InputError(
          "two columns would hold the same thing: give each its own --quantity or --current, and "
          "name a column of errors with --errors");
    }
    if (request.criteria.max_chi2 && !check.sigma)
      throw InputError("--max-chi2 needs a column of errors: name it with --errors");
    if (check.sigma == check.column || check.sigma == selection.abscissa)
      throw InputError("--errors names a column that --columns names too");
  }
  const bool asks_for_bins = request.binning.value_or(Binning::none) != Binning::none ||
                             request.bin_width || !request.edges.empty();
  if (asks_for_bins && !selection.is_binned())
    throw InputError("only averages and integrals of the differential distribution have bins");
  if (selection.argument() != Argument::e && (request.scale != Scale::e || request.is_weighted))
    throw InputError("--abscissa and --weighted are for quantities that depend on e");
}

void find_mass(Selection& selection, const Sheet& sheet, const Request& request) {
  selection.mass = request.mass_column ? sheet.column(*request.mass_column)
                                       : first_named(sheet, {"mass", "velocity"});
  if (selection.argument() == Argument::none) selection.mass = selection.abscissa;
  if (!selection.mass) return;
  if (selection.argument() != Argument::none && selection.mass == selection.abscissa) {
    throw InputError(
        "the first of --columns is the mass, but must be the argument of the quantity");
  }
  selection.is_velocity = selection.mass == sheet.find("velocity") ||
                          sheet.fact("command").find(" --velocity") != std::string_view::npos;
}

}  // namespace

bool Selection::is_binned() const {
  return std::ranges::any_of(
      checks, [](const Check& check) { return check.target.binning != Binning::none; });
}

Selection select_columns(const Sheet& sheet, const Request& request) {
  Selection selection = choose_columns(sheet, request);
  selection.edges = edge_columns(sheet, request);
  describe_checks(selection, sheet, request);
  require_consistent(selection, request);
  find_mass(selection, sheet, request);
  return selection;
}

}  // namespace hqshapes::detail::validation
