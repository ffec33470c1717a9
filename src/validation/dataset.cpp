#include "validation/dataset.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "reading/lines.hpp"
#include "scalar/rational.hpp"
#include "tables/text.hpp"
#include "validation/bins.hpp"
#include "validation/subject.hpp"

namespace hqshapes::detail::validation {
namespace {

using Numbers = std::vector<std::optional<Number>>;

/// Whether a cell is `mass`, or that mass rounded to many digits.
bool is_same_mass(const Number& cell, const Exact& mass) {
  constexpr long many_digits = 4;
  return cell.value == mass ||
         (cell.digits >= many_digits && abs(cell.value.rational() - mass.rational()) <
                                            power_of_ten(cell.leading - cell.digits + 1));
}

class Interpreter {
 public:
  Interpreter(const reading::Sheet& sheet, const Request& request)
      : sheet_(sheet),
        selection_(select_columns(sheet, request)),
        request_(completed(request, sheet, selection_)) {
    if (selection_.argument() == Argument::none && request_.mass) {
      dataset_.notes.emplace_back("--mass is not used: each row has its own");
      request_.mass.reset();
    }
  }

  Dataset run() {
    describe();
    choose_rows();
    for (const Check& check : selection_.checks) add_data(check);
    if (!request_.mass && selection_.mass) add_coordinate(&Place::mass, *selection_.mass);
    if (selection_.argument() != Argument::none) add_coordinate(&Place::x, selection_.abscissa);
    if (selection_.edges) {
      add_coordinate(&Place::low, selection_.edges->front());
      add_coordinate(&Place::high, selection_.edges->back());
    }
    if (selection_.argument() == Argument::e) settle_bins(dataset_, selection_, request_.bin_width);
    return std::move(dataset_);
  }

 private:
  void describe() {
    constexpr std::array scales{"e", "e - e_min", "1 - e", "ln e", "-ln e", "log10 e"};
    const std::array names{selection_.is_velocity ? "v" : "m",
                           scales.at(static_cast<std::size_t>(request_.scale)), "order"};
    dataset_.abscissa_name = names.at(static_cast<std::size_t>(selection_.argument()));
    if (request_.shape) dataset_.subject = request_.shape->str();
    if (request_.mass) dataset_.subject += (request_.shape ? ", " : "") + request_.mass->str();
    dataset_.convention = {request_.scale, request_.is_weighted,
                           request_.normalisation.value_or(Normalisation::cf_alpha_s_over_pi)};
    dataset_.criteria = request_.criteria;
    dataset_.checks = selection_.checks;
    const std::string_view promised = split(sheet_.fact("rows"), ',').front();
    if (!promised.empty() && promised != std::to_string(sheet_.records.size())) {
      dataset_.notes.push_back(fmt::format("the head of the file promises {} rows, but it has {}",
                                           reading::excerpt(promised), sheet_.records.size()));
    }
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
    const auto cell = [&](std::size_t column) { return reading::printable(record.cells[column]); };
    Entry entry{record.line, request_.shape ? "" : shape.str() + ", ", cell(selection_.abscissa),
                Place{shape, 0, selection_.is_velocity}};
    if (request_.mass) {
      entry.place = {shape, request_.mass->given(), request_.mass->is_velocity()};
    } else if (selection_.mass && selection_.mass != selection_.abscissa) {
      entry.series += (selection_.is_velocity ? "v = " : "m = ") + cell(*selection_.mass) + ", ";
    }
    return entry;
  }

  void choose_rows() {
    for (const reading::Record& record : sheet_.records) {
      std::optional<Shape> shape = shape_of_row(sheet_, record);
      if (!shape) shape = request_.shape;
      if (!shape || shape->str() != request_.shape.value_or(*shape).str() ||
          !has_wanted_mass(record))
        continue;
      records_.push_back(&record);
      dataset_.entries.push_back(entry_of(record, *shape));
    }
    if (records_.empty()) throw InputError("no row of the file is for " + dataset_.subject);
    if (records_.size() < sheet_.records.size()) {
      dataset_.notes.push_back(
          fmt::format("not checked: {} for another shape or mass",
                      reading::counted(sheet_.records.size() - records_.size(), "row")));
    }
  }

  [[nodiscard]] Numbers numbers_in(std::size_t column) const {
    Numbers numbers;
    numbers.reserve(records_.size());
    for (const reading::Record* record : records_)
      numbers.push_back(reading::read_number(record->cells[column], record->line));
    return numbers;
  }

  void add_errors(Exact Datum::*member, std::size_t column) {
    const Numbers errors = numbers_in(column);
    for (std::size_t i = 0; i < errors.size(); ++i) {
      Datum& datum = dataset_.entries[i].data.back();
      if (const auto& error = errors[i]) {
        if (error->value < 0) reading::refuse(records_[i]->line, "the error is negative");
        datum.*member = error->value;
      } else {
        datum.number.reset();
      }
    }
  }

  void add_data(const Check& check) {
    const Numbers numbers = numbers_in(check.column);
    const Resolution resolution(numbers, true);
    dataset_.printed_digits.push_back(resolution.digits());
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      const std::optional<Number>& number = numbers[i];
      dataset_.entries[i].data.push_back({reading::printable(records_[i]->cells[check.column]),
                                          number, number ? resolution.unit(*number) : 0});
    }
    if (check.sigma) add_errors(&Datum::sigma, *check.sigma);
    if (check.bound) add_errors(&Datum::bound, *check.bound);
  }

  void add_coordinate(Exact Place::*coordinate, std::size_t column) {
    const Numbers numbers = numbers_in(column);
    const std::vector<Slack> slack =
        slack_of(numbers, dataset_.wanted_digits(), request_.criteria.rounding == Rounding::yes);
    const bool is_order = coordinate == &Place::x && selection_.argument() == Argument::order;
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      Entry& entry = dataset_.entries[i];
      const std::optional<Number>& number = numbers[i];
      if (!number) entry.place.reset();
      if (!number || !entry.place) continue;
      (*entry.place).*coordinate = number->value;
      if (slack[i].width > 0 && !is_order) entry.blurs.push_back({coordinate, slack[i]});
    }
  }

  const reading::Sheet& sheet_;
  Selection selection_;
  Request request_;
  std::vector<const reading::Record*> records_;
  Dataset dataset_;
};

}  // namespace

std::vector<Target> Dataset::targets() const {
  std::vector<Target> all(checks.size());
  std::ranges::transform(checks, all.begin(), &Check::target);
  return all;
}

long Dataset::wanted_digits() const {
  return criteria.digits.value_or(std::ranges::max(printed_digits));
}

std::string Dataset::position(std::size_t row) const {
  return fmt::format("{}{} = {}", entries[row].series, abscissa_name, entries[row].abscissa);
}

Dataset interpret(const reading::Sheet& sheet, const Request& request) {
  return Interpreter(sheet, request).run();
}

}  // namespace hqshapes::detail::validation
