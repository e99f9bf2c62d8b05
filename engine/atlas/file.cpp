#include "engine/atlas/file.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

#include "engine/error.h"

namespace groundsweep {

std::string system_failure(const std::filesystem::path& path, std::string_view action) {
  const int error = errno;
  return fmt::format("{}: cannot {}: {}", path.string(), action,
                     std::generic_category().message(error));
}

File::File(std::filesystem::path path, Mode mode) : path_(std::move(path)) {
  // O_NONBLOCK keeps a named pipe from hanging the open; regular files ignore it.
  const int access = mode == Mode::kRead ? O_RDONLY : O_RDWR | O_CREAT | O_NOFOLLOW;
  descriptor_ = ::open(path_.c_str(), access | O_CLOEXEC | O_NONBLOCK, 0666);
  if (descriptor_ < 0) {
    throw InputError(system_failure(path_, mode == Mode::kRead ? "open" : "create"));
  }
  struct stat status {};
  if (::fstat(descriptor_, &status) != 0 || !S_ISREG(status.st_mode)) {
    ::close(descriptor_);
    throw InputError(path_.string() + ": not a regular file");
  }
}

File File::in_memory(std::filesystem::path label) {
  const int descriptor = ::memfd_create("groundsweep", MFD_CLOEXEC);
  if (descriptor < 0) throw RunError(system_failure(label, "create"));
  return {std::move(label), descriptor};
}

File::File(File&& other) noexcept
    : path_(std::move(other.path_)), descriptor_(std::exchange(other.descriptor_, -1)) {}

// Whatever matters was synced, and checked, before this.
File::~File() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

void File::fail(std::string_view action) const { throw RunError(system_failure(path_, action)); }

std::uint64_t File::size() const {
  struct stat status {};
  if (::fstat(descriptor_, &status) != 0) fail("find the size");
  return status.st_size;
}

bool File::read(std::uint64_t offset, std::span<std::byte> bytes) const {
  while (!bytes.empty()) {
    const ssize_t done =
        ::pread(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (done == 0) return false;
    if (done < 0 && errno == EINTR) continue;
    if (done < 0) fail("read");
    offset += done;
    bytes = bytes.subspan(done);
  }
  return true;
}

void File::write(std::uint64_t offset, std::span<const std::byte> bytes) {
  while (!bytes.empty()) {
    const ssize_t done =
        ::pwrite(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (done < 0 && errno == EINTR) continue;
    if (done <= 0) fail("write");
    offset += done;
    bytes = bytes.subspan(done);
  }
}

void File::truncate(std::uint64_t size) {
  // ext4 flushes, on close, a file that was ever truncated to nothing.
  if (size == this->size()) return;
  if (::ftruncate(descriptor_, static_cast<off_t>(size)) != 0) fail("truncate");
}

void File::sync() {
  if (::fdatasync(descriptor_) != 0) fail("write");
}

bool File::try_lock(Lock kind) {
  // The kernel's own ENOTSUPP, which libc has no name for. Cray's DVS lets it out.
  constexpr int kNotSupported = 524;
  if (::flock(descriptor_, (kind == Lock::kShared ? LOCK_SH : LOCK_EX) | LOCK_NB) == 0) return true;
  if (errno == EWOULDBLOCK) return false;
  // Some cluster file systems are mounted without locks. Refusing would shut their users out.
  if (errno == ENOSYS || errno == EOPNOTSUPP || errno == ENOLCK || errno == kNotSupported)
    return true;
  fail("lock");
}

// If this fails there was no lock, or it goes when the file is closed.
void File::unlock() { ::flock(descriptor_, LOCK_UN); }

bool File::still_has_its_path() const {
  struct stat opened {};
  struct stat named {};
  return ::fstat(descriptor_, &opened) == 0 && ::stat(path_.c_str(), &named) == 0 &&
         opened.st_dev == named.st_dev && opened.st_ino == named.st_ino;
}

}  // namespace groundsweep
