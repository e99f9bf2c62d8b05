// A library to preload into the program, which makes the system around it look like another.
//
//   FLOCK_ERRNO  flock() fails with this number, as on a file system without locks
//   FSYNC_ERRNO  fsync() of a folder fails with this number
//   PROC_SELF    a folder whose files fopen() takes in place of those in /proc/self
#include <dlfcn.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <string_view>

namespace {

bool fails_by(const char* variable) {
  const char* number = std::getenv(variable);
  if (number != nullptr) errno = std::atoi(number);
  return number != nullptr;
}

template <class Function>
Function* original(Function*, const char* name) {
  return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
}

std::string redirected(std::string_view path) {
  constexpr std::string_view kReal = "/proc/self/";
  const char* folder = std::getenv("PROC_SELF");
  if (folder == nullptr || !path.starts_with(kReal)) return std::string(path);
  const std::string other = std::string(folder).append("/").append(path.substr(kReal.size()));
  return access(other.c_str(), F_OK) == 0 ? other : std::string(path);
}

}  // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): glibc's names are reserved.
#pragma GCC visibility push(default)
extern "C" {

int flock(int file, int operation) noexcept {
  return fails_by("FLOCK_ERRNO") ? -1 : original(flock, "flock")(file, operation);
}

int fsync(int file) {
  struct stat status {};
  const bool is_folder = fstat(file, &status) == 0 && S_ISDIR(status.st_mode);
  return is_folder && fails_by("FSYNC_ERRNO") ? -1 : original(fsync, "fsync")(file);
}

FILE* fopen(const char* path, const char* mode) {
  return original(fopen, "fopen")(redirected(path).c_str(), mode);
}

FILE* fopen64(const char* path, const char* mode) {
  return original(fopen64, "fopen64")(redirected(path).c_str(), mode);
}
}
#pragma GCC visibility pop
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
