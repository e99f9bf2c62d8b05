#include "engine/atlas/work_file.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <sys/stat.h>
#include <cerrno>
#include <cstdio>

#include "engine/atlas/journal.h"
#include "engine/error.h"

namespace groundsweep {
namespace {

namespace fs = std::filesystem;

fs::path through_links(const fs::path& target) {
  std::error_code error;
  if (!fs::is_symlink(target, error)) return target;
  fs::path resolved = fs::canonical(target, error);
  if (error) throw InputError(fmt::format("{}: broken link: {}", target.string(), error.message()));
  return resolved;
}

File open_locked(const fs::path& target) {
  File file(work_path(target), File::Mode::kUpdateOrCreate);
  // A run that finishes between our open and our lock leaves us holding its atlas.
  if (!file.try_lock(File::Lock::kExclusive) || !file.still_has_its_path()) {
    throw InputError(target.string() +
                     ": another run is writing it; wait for that one, or choose another name");
  }
  return file;
}

bool rename_unless_taken(const fs::path& from, const fs::path& to) {
  if (::renameat2(AT_FDCWD, from.c_str(), AT_FDCWD, to.c_str(), RENAME_NOREPLACE) == 0) return true;
  if (errno != EINVAL && errno != ENOSYS) return false;
  // NFS lacks the flag. Our lock still keeps other runs out of the gap.
  if (::access(to.c_str(), F_OK) != 0) return std::rename(from.c_str(), to.c_str()) == 0;
  errno = EEXIST;
  return false;
}

/// A new name is on the disk only once its folder is.
void sync_folder_of(const fs::path& file) {
  const fs::path folder = file.has_parent_path() ? file.parent_path() : ".";
  const int descriptor = ::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  const int error = descriptor >= 0 && ::fsync(descriptor) == 0 ? 0 : errno;
  if (descriptor >= 0) ::close(descriptor);
  // Nothing more can be done for a folder that may be written but not read, or on a file system
  // that does not sync folders.
  if (error == 0 || error == EACCES || error == EINVAL || error == ENOSYS || error == EOPNOTSUPP)
    return;
  errno = error;
  throw RunError(system_failure(file, "write its folder to the disk") +
                 "; the file is complete, but may lose its name if the machine stops");
}

}  // namespace

fs::path work_path(const fs::path& target) { return through_links(target) += ".partial"; }

void check_replaceable(const fs::path& target, bool replace) {
  std::error_code ignored;
  const fs::file_status status = fs::status(target, ignored);
  if (!target.has_filename() || (fs::exists(status) && !fs::is_regular_file(status))) {
    throw InputError(target.string() + ": not a regular file; give the atlas a file name");
  }
  if (fs::exists(status) && !replace) {
    const fs::path work = work_path(target);
    const bool has_work = fs::is_regular_file(work, ignored) && holds_work(File(work));
    throw InputError(target.string() + ": already exists; " +
                     (has_work ? "to replace it, and keep the work that is saved in " +
                                     work.string() + ", give both --resume --force to `run`"
                               : "add --force to replace it"));
  }
}

bool has_work_to_replace(const fs::path& target) {
  struct statx old {
  }, work{};
  const auto time_of = [](const statx_timestamp& stamp) {
    return std::pair(stamp.tv_sec, stamp.tv_nsec);
  };
  return ::statx(AT_FDCWD, target.c_str(), 0, STATX_CTIME, &old) == 0 &&
         ::statx(AT_FDCWD, work_path(target).c_str(), 0, STATX_BTIME, &work) == 0 &&
         (work.stx_mask & STATX_BTIME) != 0 && work.stx_size > 0 &&
         time_of(old.stx_ctime) < time_of(work.stx_btime);
}

WorkFile::WorkFile(const fs::path& target)
    : target_(through_links(target)), file_(open_locked(target)) {}

WorkFile::~WorkFile() {
  std::error_code ignored;
  if (fs::is_empty(file_.path(), ignored)) discard();
}

void WorkFile::discard() {
  std::error_code ignored;
  if (file_.still_has_its_path()) fs::remove(file_.path(), ignored);
}

void WorkFile::publish(bool replace) {
  file_.sync();
  // The name may by now be another run's unfinished file.
  if (!file_.still_has_its_path()) {
    throw RunError(file_.path().string() + ": was moved or deleted during the run");
  }
  const bool renamed = replace ? std::rename(file_.path().c_str(), target_.c_str()) == 0
                               : rename_unless_taken(file_.path(), target_);
  if (!renamed) throw RunError(system_failure(target_, "give the finished file this name"));
  // A reader that waits for the name must not find the file locked.
  file_.unlock();
  sync_folder_of(target_);
}

}  // namespace groundsweep
