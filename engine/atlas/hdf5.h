// HDF5's C library with each call checked, and handles that close themselves.
#pragma once

#include <hdf5.h>

#include <functional>
#include <mutex>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace groundsweep::hdf5 {

/// Holds the library's innermost message. Callers add the file's name.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The library could not lock a file.
class LockError : public Error {
 public:
  using Error::Error;
};

/// Every call to the library is made while one of these lives, and the library may be shared with
/// a host program. It admits one of our threads at a time, as HDF5 is often built without thread
/// safety. It sets the host's error stack and error handler aside, and puts them back at its end.
class Turn {
 public:
  Turn();
  Turn(const Turn&) = delete;
  Turn& operator=(const Turn&) = delete;
  ~Turn();

 private:
  std::lock_guard<std::mutex> lock_;
  hid_t hosts_errors_;
  std::function<void()> restore_hosts_handler_;
};

/// Keeps the library from closing files at exit, where a damaged one can crash it. This holds for
/// the whole process, so it is for our own programs alone.
void skip_cleanup_at_exit();

[[noreturn]] void throw_last_error();

template <class Result>
Result check(Result result) {
  if (result < 0) throw_last_error();
  return result;
}

class Handle {
 public:
  explicit Handle(hid_t id) : id_(check(id)) {}
  Handle(Handle&& other) noexcept : id_(std::exchange(other.id_, H5I_INVALID_HID)) {}
  Handle& operator=(Handle&&) = delete;
  ~Handle() {
    if (id_ >= 0) H5Idec_ref(id_);
  }

  /// For a handle whose closing writes, and so can fail.
  void close() { check(H5Idec_ref(std::exchange(id_, H5I_INVALID_HID))); }
  operator hid_t() const { return id_; }

 private:
  hid_t id_;
};

std::vector<hsize_t> dimensions(std::span<const std::size_t> extents);

/// A scalar space if there are no extents.
Handle dataspace(std::span<const std::size_t> extents);

/// UTF-8 of variable length.
Handle string_type();

/// File access properties with a metadata cache of fixed size, so that memory does not grow with
/// the chunk index.
Handle bounded_access();

}  // namespace groundsweep::hdf5
