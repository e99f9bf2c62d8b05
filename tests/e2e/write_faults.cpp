// A library to preload into the program, which makes one of its changes to a file go wrong.
//
// WRITE_FAULT is "N KIND". The Nth call that writes, truncates, syncs or renames, from 1, meets:
//   kill    SIGKILL before the call
//   tear    SIGKILL halfway through a write
//   full    ENOSPC after half a write, and from every later call
//   glitch  EIO from this call alone
//   NUMBER  that signal, and time to notice it
#include <dlfcn.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <string_view>

namespace {

std::atomic<long> calls = 0;

/// Whether the call is to fail. `do_half` carries out part of it.
template <class DoHalf>
bool strike(const DoHalf& do_half) {
  const char* setting = std::getenv("WRITE_FAULT");
  if (setting == nullptr) return false;
  char* rest = nullptr;
  const long victim = std::strtol(setting, &rest, 10);
  const std::string_view kind = rest + 1;
  const long call = ++calls;
  if (call == victim && (kind == "tear" || kind == "full")) do_half();
  if (kind == "full" ? call >= victim : kind == "glitch" && call == victim) {
    errno = kind == "full" ? ENOSPC : EIO;
    return true;
  }
  if (call != victim) return false;
  const auto signal = static_cast<int>(std::strtol(rest, nullptr, 10));
  kill(getpid(), signal == 0 ? SIGKILL : signal);
  usleep(400'000);
  return false;
}

template <class Function>
Function* original(Function*, const char* name) {
  return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
}

template <class Function, class... Arguments>
int guarded(Function* function, const char* name, Arguments... arguments) {
  return strike([] {}) ? -1 : original(function, name)(arguments...);
}

}  // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): glibc's names are reserved.
#pragma GCC visibility push(default)
extern "C" {

ssize_t pwrite(int file, const void* bytes, size_t size, off_t offset) {
  const auto write = original(pwrite, "pwrite");
  return strike([&] { write(file, bytes, size / 2, offset); }) ? -1
                                                               : write(file, bytes, size, offset);
}

int ftruncate(int file, off_t size) noexcept { return guarded(ftruncate, "ftruncate", file, size); }

int fdatasync(int file) { return guarded(fdatasync, "fdatasync", file); }

int rename(const char* from, const char* to) noexcept {
  return guarded(rename, "rename", from, to);
}

int renameat2(int from_folder, const char* from, int to_folder, const char* to,
              unsigned flags) noexcept {
  return guarded(renameat2, "renameat2", from_folder, from, to_folder, to, flags);
}
}
#pragma GCC visibility pop
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
