#include "engine/atlas/record.h"

#include <algorithm>
#include <cstring>

#include "engine/atlas/crc.h"
#include "kernels/core/packing/packing.h"

namespace groundsweep {
namespace {

struct RecordStart {
  std::uint32_t crc;  ///< Of the rest of the header.
  std::uint32_t mark;
  std::uint64_t tile;
};

struct ChunkEntry {
  std::uint32_t size;
  /// A block that never reached the disk reads as zeros, whose own Fletcher-32 is zero too.
  std::uint32_t checksum;
};

constexpr std::uint32_t kRecordMark = 0x454C4954;  // "TILE"
constexpr std::size_t kChecksumSize = sizeof(std::uint32_t);

// Many times any tile. It bounds what a damaged file can make us allocate.
constexpr std::size_t kMaxRecordSize = std::size_t{64} << 20;

template <class Plain>
Plain load_plain(std::span<const std::byte> bytes, std::size_t offset) {
  Plain value;
  std::memcpy(&value, bytes.data() + offset, sizeof value);
  return value;
}

template <class Plain>
void store_plain(std::span<std::byte> bytes, std::size_t offset, const Plain& value) {
  std::memcpy(bytes.data() + offset, &value, sizeof value);
}

std::uint32_t header_crc(std::span<const std::byte> record, std::size_t chunks) {
  return crc_of(record.first(record_header_size(chunks)).subspan(sizeof(RecordStart::crc)));
}

}  // namespace

std::size_t record_header_size(std::size_t chunks) {
  return sizeof(RecordStart) + chunks * sizeof(ChunkEntry);
}

std::size_t stored_chunk_size(std::size_t data_size) {
  return (data_size + kChecksumSize + sizeof(double) - 1) / sizeof(double) * sizeof(double);
}

RecordBuilder::RecordBuilder(std::span<std::byte> memory, std::size_t chunks)
    : memory_(memory), end_(record_header_size(chunks)) {}

void RecordBuilder::add_chunk(std::size_t data_size) {
  const std::span<std::byte> chunk = room().first(stored_chunk_size(data_size));
  const std::uint32_t checksum = kernels::fletcher32(chunk.first(data_size));
  std::ranges::fill(chunk.subspan(data_size), std::byte{0});
  store_plain(chunk, data_size, checksum);
  store_plain(memory_, record_header_size(chunks_added_++),
              ChunkEntry{static_cast<std::uint32_t>(data_size + kChecksumSize), checksum});
  end_ += chunk.size();
}

std::span<const std::byte> RecordBuilder::finish(std::uint64_t tile) {
  store_plain(memory_, 0, RecordStart{0, kRecordMark, tile});
  store_plain(memory_, 0, header_crc(memory_, chunks_added_));
  return memory_.first(end_);
}

RecordHeader::RecordHeader(std::span<const std::byte> record, std::size_t chunks)
    : record_size_(record_header_size(chunks)) {
  const auto start = load_plain<RecordStart>(record, 0);
  if (start.mark != kRecordMark || start.crc != header_crc(record, chunks)) return;
  tile_ = start.tile;
  for (std::size_t i = 0; i < chunks; ++i) {
    const std::size_t size = load_plain<ChunkEntry>(record, record_header_size(i)).size;
    if (size <= kChecksumSize) return;
    chunks_.push_back({record_size_, size});
    record_size_ += stored_chunk_size(size - kChecksumSize);
  }
  intact_ = record_size_ <= kMaxRecordSize;
}

bool RecordHeader::matches(std::span<const std::byte> record) const {
  for (std::size_t i = 0; i < chunks_.size(); ++i) {
    const std::size_t data_size = chunks_[i].size - kChecksumSize;
    const auto chunk = record.subspan(chunks_[i].offset, stored_chunk_size(data_size));
    const std::uint32_t checksum = load_plain<ChunkEntry>(record, record_header_size(i)).checksum;
    if (kernels::fletcher32(chunk.first(data_size)) != checksum ||
        load_plain<std::uint32_t>(chunk, data_size) != checksum ||
        std::ranges::any_of(chunk.subspan(chunks_[i].size),
                            [](std::byte padding) { return padding != std::byte{0}; })) {
      return false;
    }
  }
  return true;
}

}  // namespace groundsweep
