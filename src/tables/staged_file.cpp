#include "tables/staged_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "hqshapes/errors.hpp"

namespace hqshapes::detail {

namespace fs = std::filesystem;

bool StagedFile::can_stage(const fs::path& path) {
  std::error_code ignored;
  const fs::file_status status = fs::status(path, ignored);
  // /dev/stdout may lead to a file that the shell has opened.
  const bool names_a_stream =
      path.native().starts_with("/dev/std") || path.native().starts_with("/dev/fd/");
  return !path.empty() && !names_a_stream && (fs::is_regular_file(status) || !fs::exists(status));
}

StagedFile::StagedFile(const fs::path& path) : target_(path) {
  if (path.empty()) throw InputError("the name of the output file is empty");
  std::error_code ignored;
  const fs::file_status status = fs::status(path, ignored);
  const bool replaces = can_stage(path) && fs::exists(status);
  if (replaces) target_ = fs::canonical(path);
  if (can_stage(path)) stage_ = target_.string() + ".partial";
  stream_.open(stage_.empty() ? target_ : stage_,
               std::ios::binary | (stage_.empty() ? std::ios::app : std::ios::trunc));
  if (!stream_) {
    throw InputError(fmt::format("cannot write '{}': {}", path.string(),
                                 std::generic_category().message(errno)));
  }
  if (replaces) fs::permissions(stage_, status.permissions(), ignored);
}

StagedFile::~StagedFile() {
  std::error_code ignored;
  if (!stage_.empty()) fs::remove(stage_, ignored);
}

void StagedFile::commit() {
  stream_.close();
  if (!stream_) {
    throw Error(fmt::format("cannot write '{}': {}", target_.string(),
                            std::generic_category().message(errno)));
  }
  if (stage_.empty()) return;
  // The contents must reach the disk before the name does.
  const int file = open(stage_.c_str(), O_RDONLY | O_CLOEXEC);
  if (file >= 0) {
    fsync(file);
    close(file);
  }
  fs::rename(stage_, target_);
  stage_.clear();
}

fs::path StagedFile::commit_without_replacing() {
  if (!stage_.empty() && fs::exists(target_)) target_ += ".failed";
  commit();
  return target_;
}

}  // namespace hqshapes::detail
