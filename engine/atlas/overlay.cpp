#include "engine/atlas/overlay.h"

#include <algorithm>
#include <cstring>
#include <limits>

#include "engine/atlas/journal.h"

#if H5_VERSION_GE(1, 13, 0)
#include <H5FDdevelop.h>
#endif

namespace groundsweep {
namespace {

// HDF5 writes its headers and strings in dozens of small pieces. This much is gathered first.
constexpr std::size_t kHeldMetadata = std::size_t{1} << 16;

}  // namespace

/// The callbacks of H5FD_class_t, and the open file that HDF5 hands back to them.
struct Overlay::Driver {
  H5FD_t base;
  Overlay* overlay;

  static Overlay& of(const H5FD_t* file) { return *reinterpret_cast<const Driver*>(file)->overlay; }

  /// No exception may cross the C library. After a failure nothing more is written.
  template <class Action>
  static herr_t guarded(Overlay& self, Action action) {
    try {
      if (!self.failure_) action();
    } catch (...) {
      self.failure_ = std::current_exception();
    }
    return 0;
  }

  static H5FD_t* open(const char*, unsigned, hid_t access, haddr_t) {
    Overlay* overlay = *static_cast<Overlay* const*>(H5Pget_driver_info(access));
    return &(new Driver{{}, overlay})->base;
  }

  static herr_t close(H5FD_t* file) {
    delete reinterpret_cast<Driver*>(file);
    return 0;
  }

  static herr_t query(const H5FD_t*, unsigned long* features) {
    // Without aggregation, every allocation comes to allocate().
    *features = H5FD_FEAT_ACCUMULATE_METADATA;
    return 0;
  }

  static haddr_t allocate(H5FD_t* file, H5FD_mem_t type, hid_t, hsize_t size) {
    Overlay& self = of(file);
    if (type == H5FD_MEM_DRAW && size == self.chunk_size_) return self.chunk_address_;
    const bool superblock = self.allocated_end_ == 0 && size <= kSuperblockRoom;
    const haddr_t address = superblock ? 0 : std::max(self.allocated_end_, self.metadata_begin_);
    self.allocated_end_ = std::max<std::uint64_t>(address + size, self.metadata_begin_);
    return address;
  }

  static haddr_t get_end(const H5FD_t* file, H5FD_mem_t) { return of(file).allocated_end_; }

  static herr_t set_end(H5FD_t* file, H5FD_mem_t, haddr_t end) {
    of(file).allocated_end_ = end;
    return 0;
  }

  static herr_t read(H5FD_t* file, H5FD_mem_t, hid_t, haddr_t address, size_t size, void* buffer) {
    Overlay& self = of(file);
    const std::span bytes(static_cast<std::byte*>(buffer), size);
    // Space that is allocated but not yet written reads as zeros.
    std::ranges::fill(bytes, std::byte{0});
    const std::span<const std::byte> held = self.held_part(address, size);
    std::ranges::copy(held, bytes.begin());
    return guarded(self, [&] {
      static_cast<void>(self.file_.read(address + held.size(), bytes.subspan(held.size())));
    });
  }

  static herr_t write(H5FD_t* file, H5FD_mem_t type, hid_t, haddr_t address, size_t size,
                      const void* buffer) {
    Overlay& self = of(file);
    if (type == H5FD_MEM_DRAW && address == self.chunk_address_ && size == self.chunk_size_) {
      self.chunk_size_ = 0;
      return guarded(self, [&] {
        const std::byte* given = self.stand_in_.data();
        if (buffer == given || std::memcmp(buffer, given, size) == 0) return;
        throw hdf5::Error("the library changed a chunk it was given");
      });
    }
    return guarded(self, [&] {
      const bool on_journal = address + size > kSuperblockRoom && address < self.metadata_begin_;
      if (on_journal || (type == H5FD_MEM_DRAW && size == self.chunk_size_)) {
        throw hdf5::Error("the library did not use the address it was given");
      }
      const std::span bytes(static_cast<const std::byte*>(buffer), size);
      const std::span<std::byte> held = self.held_part(address, size);
      std::ranges::copy(bytes.first(held.size()), held.begin());
      self.file_.write(address + held.size(), bytes.subspan(held.size()));
    });
  }

  static hdf5::Handle register_class() {
    H5FD_class_t driver{};
#if H5_VERSION_GE(1, 13, 2)
    driver.version = H5FD_CLASS_VERSION;
    driver.value = H5_VFD_RESERVED;
#endif
    driver.name = "groundsweep_overlay";
    driver.maxaddr = std::numeric_limits<std::int64_t>::max();
    driver.fc_degree = H5F_CLOSE_WEAK;
    driver.fapl_size = sizeof(void*);
    driver.open = open;
    driver.close = close;
    driver.query = query;
    driver.alloc = allocate;
    driver.get_eoa = driver.get_eof = get_end;
    driver.set_eoa = set_end;
    driver.read = read;
    driver.write = write;
    return hdf5::Handle(H5FDregister(&driver));
  }
};

Overlay::Overlay(File& file)
    : file_(file),
      metadata_begin_(file.size()),
      superblock_(kSuperblockRoom),
      first_metadata_(kHeldMetadata) {}

std::span<std::byte> Overlay::held_part(std::uint64_t address, std::size_t size) {
  const bool first = address < metadata_begin_;
  const std::span<std::byte> held = first ? superblock_ : first_metadata_;
  const std::size_t offset =
      std::min<std::uint64_t>(first ? address : address - metadata_begin_, held.size());
  return held.subspan(offset, std::min(size, held.size() - offset));
}

hdf5::Handle Overlay::register_driver() { return Driver::register_class(); }

void Overlay::attach(hid_t file_access, hid_t driver) {
  Overlay* const self = this;
  hdf5::check(H5Pset_driver(file_access, driver, &self));
}

void Overlay::adopt_chunk(hid_t dataset, std::span<const hsize_t> corner, std::uint64_t address,
                          std::size_t size) {
  chunk_address_ = address;
  chunk_size_ = size;
  // The file format's index holds a chunk's place and size, and nothing of its content. So any
  // bytes of that size will do, and the driver drops them. They vary, so that a change to them
  // shows.
  while (stand_in_.size() < size) stand_in_.push_back(static_cast<std::byte>(stand_in_.size()));
  const herr_t result =
      H5Dwrite_chunk(dataset, H5P_DEFAULT, 0, corner.data(), size, stand_in_.data());
  throw_if_failed();
  hdf5::check(result);
  if (chunk_size_ != 0) throw hdf5::Error("the library did not write a chunk it was given");
}

void Overlay::finish() {
  throw_if_failed();
  file_.write(metadata_begin_, held_part(metadata_begin_, allocated_end_ - metadata_begin_));
  file_.truncate(allocated_end_);
  file_.write(0, superblock_);
}

void Overlay::throw_if_failed() const {
  if (failure_) std::rethrow_exception(failure_);
}

}  // namespace groundsweep
