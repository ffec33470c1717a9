#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <memory>

#include "hqshapes/errors.hpp"
#include "plots/plot.hpp"
#include "scalar/system.hpp"
#include "tables/staged_file.hpp"

namespace hqshapes::detail {
namespace {

/// A file with no name, gone when it is closed.
class Scratch {
 public:
  explicit Scratch(std::string_view text = "") : file_(std::tmpfile(), std::fclose) {
    if (!file_ || std::fwrite(text.data(), 1, text.size(), file_.get()) != text.size() ||
        std::fflush(file_.get()) != 0) {
      throw Error("cannot write a temporary file for gnuplot");
    }
    std::rewind(file_.get());
  }

  [[nodiscard]] int descriptor() const { return fileno(file_.get()); }

  [[nodiscard]] std::string text() const {
    std::string all(static_cast<std::size_t>(lseek(descriptor(), 0, SEEK_END)), '\0');
    if (pread(descriptor(), all.data(), all.size(), 0) != std::ssize(all))
      throw Error("cannot read what gnuplot wrote");
    return all;
  }

 private:
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
};

/// No shell is involved, and gnuplot never sees the name of the file.
std::string run_gnuplot(const std::string& script) {
  const std::array<Scratch, 3> streams{Scratch(script), Scratch(), Scratch()};
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (std::size_t i = 0; i < streams.size(); ++i) {
    posix_spawn_file_actions_adddup2(&actions, streams.at(i).descriptor(), static_cast<int>(i));
  }
  std::string program = "gnuplot";
  std::string no_user_settings = "-d";
  std::array<char*, 3> words{program.data(), no_user_settings.data(), nullptr};
  pid_t child = 0;
  const int refusal = posix_spawnp(&child, program.c_str(), &actions, nullptr, words.data(),
                                   platform::environment_variables());
  posix_spawn_file_actions_destroy(&actions);
  if (refusal != 0)
    throw Error(
        "no plot: gnuplot was not found. Install gnuplot-nox on Debian, or gnuplot from "
        "conda-forge");
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  std::string picture = streams[1].text();
  if (status != 0 || picture.empty())
    throw Error(fmt::format("no plot: gnuplot failed: {:.400}", streams[2].text()));
  return picture;
}

}  // namespace

void draw(const Plot& plot, const std::string& path) {
  const std::string picture = run_gnuplot(gnuplot_script(plot, path));
  StagedFile file(path);
  file.stream() << picture;
  file.commit();
}

}  // namespace hqshapes::detail
