// A POSIX file whose every call is checked.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

namespace groundsweep {

// Our own structures go to disk as they lie in memory.
static_assert(std::endian::native == std::endian::little);

using Bytes = std::vector<std::byte>;

template <class Plain>
std::span<const std::byte> bytes_of(const Plain& value) {
  return std::as_bytes(std::span(&value, 1));
}

template <class Plain>
std::span<std::byte> writable_bytes_of(Plain& value) {
  return std::as_writable_bytes(std::span(&value, 1));
}

/// Opening throws InputError, and all else RunError.
class File {
 public:
  enum class Mode : std::uint8_t { kRead, kUpdateOrCreate };
  enum class Lock : std::uint8_t { kShared, kExclusive };

  explicit File(std::filesystem::path path, Mode mode = Mode::kRead);
  /// An empty file that lies in memory and has no name. `label` stands for its path in messages.
  static File in_memory(std::filesystem::path label);
  File(File&& other) noexcept;
  File& operator=(File&&) = delete;
  ~File();

  const std::filesystem::path& path() const { return path_; }
  int descriptor() const { return descriptor_; }
  std::uint64_t size() const;

  /// False if the file ends first.
  [[nodiscard]] bool read(std::uint64_t offset, std::span<std::byte> bytes) const;
  void write(std::uint64_t offset, std::span<const std::byte> bytes);
  void truncate(std::uint64_t size);

  void sync();

  /// Takes a lock, which dies with the process. False if another's lock is in the way, and true on
  /// a file system that has no locks.
  [[nodiscard]] bool try_lock(Lock kind);
  void unlock();
  /// False once the file has been renamed or deleted.
  bool still_has_its_path() const;

 private:
  File(std::filesystem::path path, int descriptor)
      : path_(std::move(path)), descriptor_(descriptor) {}
  [[noreturn]] void fail(std::string_view action) const;

  std::filesystem::path path_;
  int descriptor_ = -1;
};

/// "PATH: cannot ACTION: " and what errno says.
std::string system_failure(const std::filesystem::path& path, std::string_view action);

}  // namespace groundsweep
