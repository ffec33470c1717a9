#pragma once

#include <filesystem>
#include <fstream>

namespace hqshapes::detail {

/// An output file that appears, or replaces an old one, only when it is complete. Until then the
/// text goes to FILE.partial. Devices and pipes are written directly.
class StagedFile {
 public:
  /// Throws InputError if the place cannot be written to.
  explicit StagedFile(const std::filesystem::path& path);
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;
  ~StagedFile();

  /// Whether `path` is a file or could become one.
  static bool can_stage(const std::filesystem::path& path);

  std::ostream& stream() { return stream_; }
  /// Throws Error if something was not written.
  void commit();
  /// For a flawed result: if that would replace a file, it goes to FILE.failed. Returns the place.
  std::filesystem::path commit_without_replacing();

 private:
  std::filesystem::path target_;
  std::filesystem::path stage_;  ///< empty if there is none
  std::ofstream stream_;
};

}  // namespace hqshapes::detail
