#include "tables/staged_file.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "hqshapes/errors.hpp"

namespace hqshapes::detail {

namespace fs = std::filesystem;

StagedFile::StagedFile(const fs::path& path) : target_(path) {
  if (path.empty()) throw InputError("the name of the output file is empty");
  std::error_code ignored;
  const fs::file_status status = fs::status(path, ignored);
  if (fs::is_regular_file(status)) target_ = fs::canonical(path);
  if (fs::is_regular_file(status) || !fs::exists(status)) {
    stage_ = fmt::format("{}.{}.partial", target_.string(), getpid());
  }
  stream_.open(stage_.empty() ? target_ : stage_, std::ios::binary);
  if (!stream_) {
    throw InputError(fmt::format("cannot write '{}': {}", path.string(),
                                 std::generic_category().message(errno)));
  }
  if (fs::is_regular_file(status)) fs::permissions(stage_, status.permissions(), ignored);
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
  if (!stage_.empty()) fs::rename(stage_, target_);
  stage_.clear();
}

}  // namespace hqshapes::detail
