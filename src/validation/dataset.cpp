#include "validation/dataset.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>

#include "physics/electroweak.hpp"
#include "reading/lines.hpp"
#include "scalar/decimal.hpp"
#include "scalar/rational.hpp"
#include "validation/bins.hpp"
#include "validation/coverage.hpp"
#include "validation/cross_section.hpp"
#include "validation/edges.hpp"
#include "validation/orientation.hpp"
#include "validation/range.hpp"
#include "validation/subject.hpp"

namespace hqshapes::detail::validation {
namespace {

using Numbers = std::vector<std::optional<Number>>;

constexpr long too_many_to_type = 5;

/// YODA fills up with zeros the digits that hqshapes gave, of which `accuracy` states the number.
void drop_padding(Numbers& numbers, std::string_view accuracy) {
  long digits = 0;
  std::from_chars(accuracy.data(), accuracy.data() + accuracy.size(), digits);
  if (!reading::mentions(accuracy, " digit")) return;
  for (std::optional<Number>& number : numbers) {
    if (number) number->digits = std::max(std::min(number->digits, digits), number->used_digits);
  }
}

/// Whether a cell is `mass`, or that mass rounded to many digits.
bool is_same_mass(const Number& cell, const Exact& mass) {
  constexpr long many_digits = 4;
  return cell.value == mass ||
         (cell.digits >= many_digits && abs(cell.value.rational() - mass.rational()) <
                                            power_of_ten(cell.leading - cell.digits + 1));
}

Request adapted_to(const std::optional<CrossSectionKind>& kind, Request request) {
  if (kind && kind->process) request.mass = checked_mass(*kind->process);
  if (kind && kind->alpha_s) request.normalisation = Normalisation::alpha_s_over_pi;
  return request;
}

class Interpreter {
 public:
  Interpreter(const reading::Sheet& sheet, const Request& request)
      : sheet_(sheet),
        selection_(select_columns(sheet, request)),
        kind_(cross_section_of(request, sheet)),
        request_(completed(adapted_to(kind_, request), sheet, selection_)) {
    if (selection_.argument() == Argument::none && request_.mass) {
      dataset_.notes.emplace_back("--mass is not used: each row has its own");
      request_.mass.reset();
    }
  }

  Dataset run() {
    describe();
    account();
    choose_rows();
    for (const Check& check : selection_.checks) add_data(check);
    if (!request_.mass && selection_.mass) add_coordinate(&Place::mass, *selection_.mass);
    if (selection_.argument() != Argument::none) add_coordinate(&Place::x, selection_.abscissa);
    if (selection_.edges) {
      add_coordinate(&Place::low, selection_.edges->front());
      add_coordinate(&Place::high, selection_.edges->back());
    }
    if (selection_.argument() == Argument::e) settle_bins(dataset_, selection_, request_.bin_width);
    if (request_.range) keep_range(dataset_, selection_, *request_.range);
    if (selection_.is_binned() && dataset_.is_against_e())
      settle_edges_at_minimum(dataset_, may_have_typed_edges_);
    std::ranges::stable_sort(dataset_.omissions, {}, &reading::Omission::first);
    return std::move(dataset_);
  }

 private:
  void describe() {
    const std::array<std::string_view, 3> names{selection_.is_velocity ? "v" : "m",
                                                info_of(request_.scale).name, "order"};
    dataset_.abscissa_name = names.at(static_cast<std::size_t>(selection_.argument()));
    if (is_folded(selection_.checks.front().target.quantity)) dataset_.abscissa_name = "x";
    const Orientation orientation = request_.orientation;
    if (orientation != Orientation::none)
      dataset_.abscissa_name = orientation == Orientation::cos_theta ? "cos_theta" : "mass_GeV";
    if (request_.shape && (orientation == Orientation::none || request_.cut))
      dataset_.subject = request_.shape->str();
    const auto mention = [&](const std::string& text) {
      dataset_.subject += (dataset_.subject.empty() ? "" : ", ") + text;
    };
    if (request_.mass && orientation != Orientation::asymmetry) mention(request_.mass->str());
    if (!request_.prescription.empty()) mention(prescription_text(request_.prescription));
    if (kind_) mention(description_of(*kind_));
    dataset_.convention = {request_.scale,
                           request_.is_weighted,
                           request_.normalisation.value_or(Normalisation::cf_alpha_s_over_pi),
                           request_.is_over_2pi,
                           request_.factor,
                           kind_,
                           request_.prescription};
    if (dataset_.convention.angular() == Angular::forward_backward) {
      constexpr std::string_view cause = "the forward-backward part is the interference of V and A";
      if (!request_.currents.empty())
        throw InputError(fmt::format("{}: leave out --current", cause));
      if (kind_ && !kind_->process) {
        throw InputError(
            fmt::format("{}, so its share of the total needs a process: give --flavour, --energy, "
                        "--pole-mass and --alpha-s",
                        cause));
      }
    }
    dataset_.criteria = request_.criteria;
    dataset_.checks = selection_.checks;
  }

  /// What the reader has to say of the file, and what of it is not checked.
  void account() {
    dataset_.file_lines = sheet_.file_lines;
    dataset_.omissions = sheet_.omissions;
    dataset_.notes.insert(dataset_.notes.end(), sheet_.notes.begin(), sheet_.notes.end());
    dataset_.doubts = sheet_.doubts;
    dataset_.shortfall = shortfall_of(sheet_);
    if (const auto labels = unchecked_columns(sheet_, selection_, request_.criteria);
        !labels.empty())
      dataset_.notes.push_back(fmt::format("columns not checked: {}", fmt::join(labels, ", ")));
    if (sheet_.has_rounded_abscissae) dataset_.abscissae = Abscissae::rounded;
    if (sheet_.is_exact) dataset_.abscissae = Abscissae::exact;
  }

  /// For the report. The fraction that a binary number is would be hard to read.
  [[nodiscard]] std::string shown(const reading::Record& record, std::size_t column) const {
    const std::string& cell = record.cells[column];
    const bool is_fraction = sheet_.is_exact && reading::mentions(cell, "/");
    const auto number = is_fraction ? reading::read_number(cell, record.line) : std::nullopt;
    if (!number) return reading::printable(cell);
    const long digits = std::max(request_.criteria.digits.value_or(0) + 2, most_digits_of_double);
    const PrecisionScope scope(2 * bits_for_digits(digits));
    return scientific(Ball(number->value), digits);
  }

  [[nodiscard]] bool has_wanted_mass(const reading::Record& record) const {
    if (!request_.mass || !selection_.mass) return true;
    if (request_.mass->is_velocity() != selection_.is_velocity)
      throw InputError("one of the file and the options gives a mass, and the other a velocity");
    const auto cell = reading::read_number(record.cells[*selection_.mass], record.line);
    if (!cell) reading::refuse(record.line, "the mass is not a finite number");
    return is_same_mass(*cell, request_.mass->given());
  }

  [[nodiscard]] Entry entry_of(const reading::Record& record, const Shape& shape) const {
    const auto cell = [&](std::size_t column) { return shown(record, column); };
    Entry entry{record.line, request_.shape ? "" : shape.str() + ", ", cell(selection_.abscissa),
                Place{shape, 0, selection_.is_velocity}};
    if (request_.mass) {
      entry.place = {shape, request_.mass->given(), request_.mass->is_velocity()};
    } else if (selection_.mass && selection_.mass != selection_.abscissa) {
      entry.series += (selection_.is_velocity ? "v = " : "m = ") + cell(*selection_.mass) + ", ";
    }
    return entry;
  }

  [[nodiscard]] bool is_gap(const reading::Record& record) const {
    return sheet_.dash_is_gap && std::ranges::all_of(selection_.checks, [&](const Check& check) {
             return record.cells[check.column] == "-";
           });
  }

  void choose_rows() {
    for (const reading::Record& record : sheet_.records) {
      if (is_gap(record)) {
        leave_out(dataset_.omissions, record.line, "bins without data");
        continue;
      }
      std::optional<Shape> shape = shape_of_row(sheet_, record);
      if (!shape) shape = request_.shape;
      if (!shape || shape->str() != request_.shape.value_or(*shape).str() ||
          !has_wanted_mass(record)) {
        leave_out(dataset_.omissions, record.line, "rows for another shape or mass");
        continue;
      }
      if (is_angle(request_.scale) && !shape->definition().is_correlation())
        throw InputError("only a point of eec can be given as an angle");
      records_.push_back(&record);
      dataset_.entries.push_back(entry_of(record, *shape));
    }
    if (records_.empty()) throw InputError("no row of the file is for " + dataset_.subject);
  }

  [[nodiscard]] Numbers numbers_in(std::size_t column) const {
    Numbers numbers;
    numbers.reserve(records_.size());
    for (const reading::Record* record : records_)
      numbers.push_back(reading::read_number(record->cells[column], record->line));
    return numbers;
  }

  void add_errors(reading::ErrorBar Datum::*member, const Check& check, std::size_t column) {
    const bool is_in_percent = reading::mentions(sheet_.label(column), "%");
    for (std::size_t i = 0; i < records_.size(); ++i) {
      const auto& [line, cells] = *records_[i];
      const char* unit = is_in_percent && reading::is_number(cells[column]) ? "%" : "";
      Datum& datum = dataset_.entries[i].data.back();
      if (const auto error = reading::read_error(cells[column] + unit, cells[check.column], line)) {
        datum.*member = *error;
      } else {
        datum.number.reset();
      }
    }
  }

  void add_data(const Check& check) {
    Numbers numbers = numbers_in(check.column);
    // A precision mark that stands for the stated error is no rounding on top of it.
    for (std::optional<Number>& number : numbers) {
      if (number && (check.sigma || check.bound))
        number->digits = std::max(number->digits, number->used_digits);
    }
    if (sheet_.has_rounded_abscissae) drop_padding(numbers, sheet_.fact("accuracy"));
    const Resolution printed(numbers, true);
    const Resolution resolution = sheet_.facts.empty() ? resolution_of_values(numbers) : printed;
    if (resolution != printed) {
      dataset_.notes.push_back(
          fmt::format("the zeros that end the values of {} are taken for padding", check.label));
    }
    dataset_.printed_digits.push_back(resolution.digits());
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      const std::optional<Number>& number = numbers[i];
      Datum datum{shown(*records_[i], check.column), number, number ? resolution.unit(*number) : 0};
      datum.is_finite = number.has_value();
      dataset_.entries[i].data.push_back(std::move(datum));
    }
    if (check.sigma) add_errors(&Datum::sigma, check, *check.sigma);
    if (check.bound) add_errors(&Datum::bound, check, *check.bound);
  }

  void add_coordinate(Exact Place::*coordinate, std::size_t column) {
    const Numbers numbers = numbers_in(column);
    // YODA rounds the abscissae, and leaves alone the mass in a title.
    const bool is_rounded = request_.criteria.rounding == Rounding::yes ||
                            (sheet_.has_rounded_abscissae &&
                             (column != selection_.mass || column == selection_.abscissa));
    const std::vector<Slack> slack = sheet_.is_exact && !is_rounded
                                         ? std::vector<Slack>(numbers.size())
                                         : slack_of(numbers, dataset_.wanted_digits(), is_rounded);
    if (column == selection_.abscissa && dataset_.abscissae == Abscissae::printed &&
        names_doubles(numbers))
      dataset_.abscissae = Abscissae::doubles;
    const bool is_order = coordinate == &Place::x && selection_.argument() == Argument::order;
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      Entry& entry = dataset_.entries[i];
      const std::optional<Number>& number = numbers[i];
      if (!number) entry.place.reset();
      if (!number || !entry.place) continue;
      (*entry.place).*coordinate = number->value;
      if (slack[i].width > 0 && !is_order) entry.blurs.push_back({coordinate, slack[i]});
    }
    if (coordinate != &Place::mass) add_edge_blurs(coordinate, numbers);
    if (coordinate == &Place::x) add_point_blurs(numbers);
  }

  /// A value that is not finite may stand at e_min, which few digits cannot name.
  void add_point_blurs(const Numbers& numbers) {
    if (request_.criteria.rounding == Rounding::no || sheet_.is_exact) return;
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      Entry& entry = dataset_.entries[i];
      const std::optional<Number>& number = numbers[i];
      if (entry.place && number && number->digits >= too_many_to_type &&
          !std::ranges::all_of(entry.data, &Datum::is_finite))
        entry.place->point_blur = entry.place->low_blur;
    }
  }

  /// Those of the centres hold until there are edges.
  void add_edge_blurs(Exact Place::*coordinate, const Numbers& numbers) {
    const Rounding rounding = request_.criteria.rounding;
    if (coordinate != &Place::high) {
      may_have_typed_edges_ =
          rounding != Rounding::yes && (rounding == Rounding::no || !sheet_.facts.empty() ||
                                        Resolution(numbers, false).digits() < too_many_to_type);
    }
    const Resolution printed(numbers, true);
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      std::optional<Place>& place = dataset_.entries[i].place;
      const std::optional<Number>& number = numbers[i];
      if (!place || !number) continue;
      (coordinate == &Place::high ? place->high_blur : place->low_blur) =
          print_rounding(*number, printed);
    }
  }

  const reading::Sheet& sheet_;
  Selection selection_;
  std::optional<CrossSectionKind> kind_;
  Request request_;
  bool may_have_typed_edges_ = true;
  std::vector<const reading::Record*> records_;
  Dataset dataset_;
};

}  // namespace

std::vector<Target> Dataset::targets() const {
  std::vector<Target> all(checks.size());
  std::ranges::transform(checks, all.begin(), &Check::target);
  return all;
}

bool Dataset::is_against_e() const {
  return info(checks.front().target.quantity).argument == Argument::e &&
         convention.orientation() == Orientation::none;
}

long Dataset::wanted_digits() const {
  return criteria.digits.value_or(std::ranges::max(printed_digits));
}

std::string Dataset::position(std::size_t row) const {
  return fmt::format("{}{} = {}", entries[row].series, abscissa_name, entries[row].abscissa);
}

Dataset interpret(const reading::Sheet& sheet, const Request& request) {
  try {
    return Interpreter(sheet, oriented(request, sheet)).run();
  } catch (const InputError& error) {
    if (sheet.doubts.empty()) throw;
    throw InputError(fmt::format("{}. Besides, {}", error.what(), fmt::join(sheet.doubts, "; ")));
  }
}

}  // namespace hqshapes::detail::validation
