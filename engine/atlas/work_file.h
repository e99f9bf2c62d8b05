// The file that a run writes, which takes the name the user asked for only when it is complete.
#pragma once

#include <filesystem>

#include "engine/atlas/file.h"

namespace groundsweep {

/// TARGET.partial, beside the target or beside what a symbolic link of that name points to.
std::filesystem::path work_path(const std::filesystem::path& target);

/// Throws InputError if `target` is there and may not, or cannot, be replaced.
void check_replaceable(const std::filesystem::path& target, bool replace);

/// Whether the target was there, as it is now, when its saved work began. Only a run that was told
/// to replace it can have begun so. False where the file system does not keep a file's birth.
bool has_work_to_replace(const std::filesystem::path& target);

class WorkFile {
 public:
  /// Opens or creates the work file and locks it. Throws InputError if another run holds it.
  explicit WorkFile(const std::filesystem::path& target);
  WorkFile(const WorkFile&) = delete;
  WorkFile& operator=(const WorkFile&) = delete;
  /// Deletes the file if it is empty.
  ~WorkFile();

  File& file() { return file_; }

  /// Waits for the disk, renames the file in one step, and waits for the disk again.
  void publish(bool replace);
  /// Deletes the file, unless it has been published.
  void discard();

 private:
  std::filesystem::path target_;
  File file_;
};

}  // namespace groundsweep
