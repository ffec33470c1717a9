#include "cli/table_output.hpp"

#include "cli/common_options.hpp"
#include "tables/formats.hpp"
#include "tables/staged_file.hpp"

namespace hqshapes::cli {

Options output_options() {
  return thread_options() +
         Options{{"--format", "text|csv", "Aligned text (default) or CSV"},
                 {"--output", "FILE", "Write there, not to standard output"}};
}

ExitStatus emit(const detail::Table& table, const Arguments& arguments, const Console& console) {
  const detail::Format format = detail::format_named(arguments.get_or("--format", "text"));
  const int threads = read_threads(arguments);
  std::optional<detail::StagedFile> file;
  if (arguments.has("--output")) file.emplace(arguments.get("--output"));
  const std::size_t failures = detail::write_table(
      table, format, threads, file ? file->stream() : console.out, [&](const std::string& reason) {
        console.err << "hqshapes: accuracy not reached " << reason << '\n';
      });
  if (file) file->commit();
  return failures == 0 ? ExitStatus::done : ExitStatus::inaccurate;
}

}  // namespace hqshapes::cli
