// A finished tile as it lies in the file: a header, then one HDF5 chunk for each column.
//
//   u32 CRC of the rest of the header, "TILE", u64 tile number
//   for each chunk: u32 size, u32 copy of its checksum
//   for each chunk: its filtered bytes, its Fletcher-32, zeros up to a multiple of 8
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace groundsweep {

/// Where a chunk is, from the start of its record. The size includes the checksum.
struct ChunkPlace {
  std::size_t offset = 0;
  std::size_t size = 0;
};

std::size_t record_header_size(std::size_t chunks);

/// What a chunk with this many bytes of data adds to a record.
std::size_t stored_chunk_size(std::size_t data_size);

/// Lays out a record in the caller's memory, a chunk at a time.
class RecordBuilder {
 public:
  RecordBuilder(std::span<std::byte> memory, std::size_t chunks);

  /// Where the next chunk's data goes.
  std::span<std::byte> room() const { return memory_.subspan(end_); }
  /// Checksums the first `data_size` bytes of room() as the next chunk.
  void add_chunk(std::size_t data_size);
  std::span<const std::byte> finish(std::uint64_t tile);

 private:
  std::span<std::byte> memory_;
  std::size_t end_;
  std::size_t chunks_added_ = 0;
};

/// A record's header, which may have come from a damaged file.
class RecordHeader {
 public:
  /// `record` begins with a header's worth of bytes.
  RecordHeader(std::span<const std::byte> record, std::size_t chunks);

  /// The rest means nothing unless this is true.
  bool intact() const { return intact_; }
  std::uint64_t tile() const { return tile_; }
  const std::vector<ChunkPlace>& chunks() const { return chunks_; }
  std::size_t record_size() const { return record_size_; }

  /// Whether every chunk of the whole record matches its checksum.
  bool matches(std::span<const std::byte> record) const;

 private:
  bool intact_ = false;
  std::uint64_t tile_ = 0;
  std::vector<ChunkPlace> chunks_;
  std::size_t record_size_;
};

}  // namespace groundsweep
