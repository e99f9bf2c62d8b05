// An HDF5 file driver that builds a file around chunks which are already on disk.
//
// HDF5 cannot be interrupted safely, and copying a journal into it would write all data twice. So
// the library runs only at the end. It asks its driver for space for each chunk, and is given the
// place where that chunk already lies. Its metadata goes after the journal, which it never touches.
#pragma once

#include <cstdint>
#include <exception>
#include <span>

#include "engine/atlas/file.h"
#include "engine/atlas/hdf5.h"

namespace groundsweep {

class Overlay {
 public:
  /// Whatever `file` holds past kSuperblockRoom is kept.
  explicit Overlay(File& file);
  Overlay(const Overlay&) = delete;
  Overlay& operator=(const Overlay&) = delete;

  /// For one file. An ID that was kept would not survive a host program's H5close().
  static hdf5::Handle register_driver();

  /// Makes HDF5 files opened with these properties use this overlay, which must outlive them.
  void attach(hid_t file_access, hid_t driver);

  /// Enters the bytes at `address` in a dataset's index, as the chunk that starts at `corner`.
  /// Throws hdf5::Error unless the library stores a chunk whole, unchanged and where it is told to.
  void adopt_chunk(hid_t dataset, std::span<const hsize_t> corner, std::uint64_t address,
                   std::size_t size);

  /// Call when HDF5 has closed the file. The superblock, which makes it an HDF5 file, goes last.
  void finish();

  /// Throws the first I/O error. HDF5 is never told of one, since it may then crash on closing.
  void throw_if_failed() const;

 private:
  struct Driver;

  /// The beginning of a range of the file, as far as it is kept in memory until finish().
  std::span<std::byte> held_part(std::uint64_t address, std::size_t size);

  File& file_;
  std::uint64_t metadata_begin_;
  Bytes superblock_;
  Bytes first_metadata_;
  std::uint64_t allocated_end_ = 0;
  std::uint64_t chunk_address_ = 0;
  std::size_t chunk_size_ = 0;  ///< Zero unless a chunk is being adopted.
  Bytes stand_in_;              ///< What HDF5 is given in place of the chunk.
  std::exception_ptr failure_;
};

}  // namespace groundsweep
