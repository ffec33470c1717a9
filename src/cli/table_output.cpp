#include "cli/table_output.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <chrono>
#include <filesystem>
#include <fstream>

#include "cli/progress.hpp"
#include "cli/run_options.hpp"
#include "hqshapes/limits.hpp"
#include "numerics/parallel.hpp"
#include "plots/table_plot.hpp"
#include "tables/checkpoint.hpp"
#include "tables/formats/citation.hpp"
#include "tables/notes.hpp"
#include "tables/shards.hpp"
#include "tables/staged_file.hpp"

namespace hqshapes::cli {
namespace {

using detail::Row;

constexpr std::string_view submission_file = "submission.yaml";
constexpr std::string_view submission_data_file = "table.yaml";

/// HEPData's format goes into a folder, as a whole submission, if --output names one.
std::optional<std::filesystem::path> submission_folder(const detail::Format& format,
                                                       const Arguments& arguments) {
  const std::string path = arguments.get_or("--output", "");
  std::error_code error;
  if (format.name != "hepdata" ||
      (!path.ends_with('/') && !std::filesystem::is_directory(path, error)))
    return std::nullopt;
  std::filesystem::create_directories(path, error);
  if (error)
    throw InputError(fmt::format("cannot make the folder '{}': {}", path, error.message()));
  std::ifstream old(std::filesystem::path(path) / submission_file);
  if (std::string line; std::getline(old, line) && line != detail::submission_mark) {
    throw InputError(fmt::format("'{}' has a {} that hqshapes did not write: choose another folder",
                                 path, submission_file));
  }
  return path;
}

/// Where the rows of one run go.
class Run {
 public:
  Run(const detail::Table& table, const detail::Format& format, const Arguments& arguments,
      const Console& console)
      : table_(table), format_(format), console_(console) {
    std::optional<std::string> path = arguments.find("--output");
    const auto folder = submission_folder(format, arguments);
    if (folder) path = *folder / submission_data_file;
    if (path && detail::StagedFile::can_stage(*path)) {
      checkpoint_.emplace(*path + ".checkpoint", identity(), arguments.has("--resume"));
    } else if (arguments.has("--resume")) {
      throw InputError("--resume needs --output FILE, beside which the finished points are kept");
    }
    if (path) file_.emplace(*path);
    if (folder) {
      submission_.emplace(*folder / submission_file).stream()
          << hepdata_submission(table.layout, submission_data_file);
    }
    if (arguments.has("--plot")) plot_.emplace(table);
  }

  void write(int threads) {
    std::ostream& out = file_ ? file_->stream() : console_.out;
    const auto writer = format_.open(table_.layout, out);
    report_fallbacks(table_.layout.facts);
    detail::Notes notes;
    Progress progress(console_, table_.layout.size);
    std::size_t rows_written = 0;
    const auto consume = [&](std::size_t index, const std::pair<Row, bool>& fetched) {
      const auto& [row, was_computed] = fetched;
      rows_written = index + 1;
      writer->write(row);
      if (!file_) flush_now_and_then(out);
      require_written(out);
      notes.add(row);
      if (plot_) plot_->add(index, row);
      if (!row.failure.empty()) {
        has_failures_ = true;
        console_.err << "hqshapes: accuracy not reached in " << row.failure << '\n';
      }
      progress.advance(was_computed);
    };
    try {
      detail::map_in_order(
          table_.layout.size, threads, [this](std::size_t index) { return fetch(index); }, consume);
    } catch (const TimeLimitError& error) {
      const std::string state =
          fmt::format("{} after {} of {} rows", error.what(), rows_written, table_.layout.size);
      detail::Facts facts = notes.facts();
      facts.emplace_back("incomplete", state);
      writer->finish(facts);
      require_written(out.flush());
      throw TimeLimitError(state + keep_incomplete_file());
    }
    writer->finish(notes.facts());
    require_written(out.flush());
    report_fallbacks(notes.facts());
  }

  ExitStatus finish(const Arguments& arguments) {
    if (file_ && has_failures_) {
      console_.err << fmt::format("hqshapes: the table, with nan in those rows, is in '{}'\n",
                                  file_->commit_without_replacing().string());
      if (submission_) submission_->commit_without_replacing();
    } else if (file_) {
      file_->commit();
      if (submission_) submission_->commit();
    }
    if (checkpoint_) checkpoint_->discard();
    if (plot_) draw(plot_->plot(), arguments.get("--plot"));
    return has_failures_ ? ExitStatus::inaccurate : ExitStatus::done;
  }

 private:
  /// Returns the rest of the message.
  std::string keep_incomplete_file() {
    if (!file_) return {};
    return fmt::format(". They are in '{}'{}", file_->commit_without_replacing().string(),
                       checkpoint_ ? "; go on with --resume" : "");
  }

  /// Not the version of the program: a later one must be able to finish the run.
  [[nodiscard]] std::string identity() const {
    std::vector<std::string> parts;
    for (const auto& [name, value] : table_.layout.facts) {
      if (name == "command" || name == "shard") parts.push_back(fmt::format("{}: {}", name, value));
    }
    return fmt::format("{}", fmt::join(parts, "; "));
  }

  std::pair<Row, bool> fetch(std::size_t index) {
    if (auto kept = checkpoint_ ? checkpoint_->find(index) : std::nullopt;
        kept && kept->cells.size() == table_.layout.columns.size()) {
      return {*std::move(kept), false};
    }
    Row row = table_.row(index);
    if (checkpoint_ && row.failure.empty()) checkpoint_->record(index, row);
    return {std::move(row), true};
  }

  /// Slow rows would otherwise wait in the buffer, unseen by the reader of a pipe.
  void flush_now_and_then(std::ostream& out) {
    constexpr std::chrono::milliseconds pause(200);
    const auto now = std::chrono::steady_clock::now();
    if (now - last_flush_ < pause) return;
    last_flush_ = now;
    out.flush();
  }

  void report_fallbacks(const detail::Facts& facts) const {
    for (const auto& [name, text] : facts) {
      if (name.starts_with("fallback")) console_.err << "hqshapes: " << text << '\n';
    }
  }

  void require_written(const std::ostream& out) const {
    if (out) return;
    throw Error(
        fmt::format("the table could not be written: {}{}", std::generic_category().message(errno),
                    checkpoint_ ? ". The finished points are kept; go on with --resume" : ""));
  }

  const detail::Table& table_;
  const detail::Format& format_;
  const Console& console_;
  std::optional<detail::Checkpoint> checkpoint_;
  std::optional<detail::StagedFile> file_;
  std::optional<detail::StagedFile> submission_;
  std::optional<detail::TablePlot> plot_;
  bool has_failures_ = false;
  std::chrono::steady_clock::time_point last_flush_;
};

const detail::Format& read_format(const Arguments& arguments) {
  return detail::format_named(arguments.get_or("--format", "text"));
}

}  // namespace

Options output_options() {
  return thread_options() +
         Options{{"--format", "FORMAT",
                  "text (default), csv, json, mathematica, latex, yoda or hepdata"},
                 {"--output", "FILE",
                  "Write there, not to standard output; a FOLDER/ gets a whole hepdata submission",
                  false},
                 {"--plot", "FILE", "Draw it too, as .svg, .png or .pdf (needs gnuplot)", false}};
}

Options long_run_options() {
  return output_options() +
         Options{{"--resume", "", "Go on from the points that a broken run with --output has kept",
                  false},
                 {"--shard", "I/N",
                  "Compute only part I of N, counted from 0, for `hqshapes merge`", false}};
}

void check_output_options(const Arguments& arguments) {
  read_format(arguments);
  read_threads(arguments);
  arguments.forbid_both("--shard", "--plot");
  if (arguments.has("--plot")) detail::check_plot_name(arguments.get("--plot"));
  if (arguments.has("--plot") && arguments.find("--plot") == arguments.find("--output")) {
    throw InputError("the plot and the table need different files");
  }
}

ExitStatus emit_as(const detail::Table& table, const detail::Format& format,
                   const Arguments& arguments, const Console& console) {
  check_output_options(arguments);
  // The shards of earlier releases do not say what to cite.
  detail::Table cited = table;
  detail::add_citation(cited.layout.facts);
  Run run(cited, format, arguments, console);
  run.write(read_threads(arguments));
  return run.finish(arguments);
}

ExitStatus emit(detail::Table table, const Arguments& arguments, const Console& console) {
  const detail::Format& format = read_format(arguments);
  if (format.holds_rows && table.layout.size > limits::max_held_rows) {
    throw InputError(fmt::format("a table in format {} has at most {} rows", format.name,
                                 limits::max_held_rows));
  }
  table.layout.facts.insert(table.layout.facts.begin(), {"command", arguments.remaking_command()});
  detail::add_citation(table.layout.facts);
  if (format.has_fractions) table = with_fractions(std::move(table));
  if (!arguments.has("--shard")) return emit_as(table, format, arguments, console);
  return emit_as(part_of(table, detail::Shard(arguments.get("--shard")), format),
                 {"shard", detail::open_shard, false}, arguments, console);
}

}  // namespace hqshapes::cli
