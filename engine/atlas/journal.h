// Saved work: a header that says which sweep it is, then records in tile order.
//
// A journal is only ever appended to, so whatever stops a run leaves a sound beginning. A shard is
// a finished journal. An atlas is a finished journal with HDF5's metadata added (metadata.h), for
// which the first 512 bytes are left free.
#pragma once

#include <cstdint>
#include <future>
#include <optional>
#include <span>
#include <string>

#include "engine/atlas/file.h"
#include "engine/atlas/record.h"
#include "engine/atlas/tiling.h"

namespace groundsweep {

inline constexpr std::size_t kSuperblockRoom = 512;

/// All that the bits of a sweep depend on.
struct Provenance {
  std::string version;
  std::string simd_target;
  std::string config;
};

/// Why work made under `theirs` cannot join work made under `ours`, or nothing if it can. The text
/// follows "made with", as in `SIMD target sse4, not avx2`.
std::optional<std::string> mismatch(const Provenance& theirs, const Provenance& ours);

struct JournalHeader {
  Provenance provenance;
  std::optional<Shard> shard;
  std::uint32_t chunks_per_tile = 0;
  std::uint64_t grid_tiles = 0;
  /// As in Tiling, so that any later release can place the records. Empty up to release 0.2.0.
  Extents tile = {};
  std::vector<std::size_t> order = {};

  /// The records in the finished journal.
  std::uint64_t tiles() const { return shard.value_or(Shard{}).share(grid_tiles); }
};

/// Whether the file began as a journal. That is so of our atlases, unless they were repacked.
bool has_journal(const File& file);

/// Whether the file is a shard or saved work, and not HDF5.
bool is_bare_journal(const File& file);

/// Whether the file holds anything that starting afresh would lose. It does not if its run stopped
/// before the first tile. Someone else's file counts as work.
bool holds_work(const File& file);

/// A place between a journal's records. It holds no file open.
class JournalCursor {
 public:
  JournalCursor(const JournalHeader& header, std::uint64_t first_record);

  std::uint64_t tiles_read() const { return tiles_read_; }
  /// Where the records that were read end.
  std::uint64_t end() const { return end_; }

  /// Reads and checks the next record. False at the end, and where one is torn or damaged.
  bool read(const File& file, Bytes& record);
  /// The same, but reads and checks only the record's header.
  std::optional<RecordHeader> skim(const File& file);

  /// Throws DamageError unless every record has been read.
  void require_complete(const File& file) const;

 private:
  std::optional<RecordHeader> peek(const File& file) const;

  Shard shard_;
  std::uint32_t chunks_per_tile_;
  std::uint64_t tiles_;
  std::uint64_t tiles_read_ = 0;
  std::uint64_t end_;
};

struct Journal {
  JournalHeader header;
  JournalCursor cursor;  ///< At the first record.
};

/// Throws InputError if the file is no journal, and DamageError if its header is not sound.
Journal open_journal(const File& file);

class JournalWriter {
 public:
  /// Empties the file and begins a journal.
  JournalWriter(File& file, const JournalHeader& header);
  /// Goes on after the records that `saved` has read, and drops whatever follows them.
  JournalWriter(File& file, const JournalCursor& saved);

  void append(std::span<const std::byte> record);

  /// Call after the last record. Throws RunError if an earlier one failed to reach the disk, which
  /// the system reports only once.
  void settle();

 private:
  File& file_;
  std::uint64_t end_ = 0;
  std::uint64_t sent_to_disk_ = 0;
  std::future<void> syncing_;
};

}  // namespace groundsweep
