#include "engine/atlas/journal.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "engine/atlas/crc.h"
#include "engine/atlas/damage.h"
#include "engine/text/names.h"

namespace groundsweep {
namespace {

using Mark = std::array<char, 8>;
constexpr Mark kJournalMark{'G', 'S', 'W', 'E', 'E', 'P', 'J', '2'};
/// Of a journal that has no JournalTiles.
constexpr Mark kFirstJournalMark{'G', 'S', 'W', 'E', 'E', 'P', 'J', '1'};

bool is_journal_mark(const Mark& mark) { return mark == kJournalMark || mark == kFirstJournalMark; }

/// It follows the texts. HDF5 allows 32 axes.
struct JournalTiles {
  std::array<std::uint32_t, 32> tile{};
  std::array<std::uint8_t, 32> order{};
  std::uint32_t axes = 0;
  std::uint32_t crc = 0;

  std::uint32_t true_crc() const {
    return crc_of(bytes_of(*this).first(sizeof *this - sizeof crc));
  }
};
static_assert(std::has_unique_object_representations_v<JournalTiles> &&
              sizeof(JournalTiles) % 8 == 0);

// Far above any model's columns. It bounds what a damaged file can make us allocate.
constexpr std::uint32_t kMaxChunksPerTile = 1024;

/// The start of a journal. The three texts of its Provenance follow, padded to a multiple of 8.
struct JournalStart {
  std::array<std::byte, kSuperblockRoom> superblock{};
  Mark mark = kJournalMark;
  std::uint64_t grid_tiles = 0;
  std::uint32_t shard_index = 0;
  std::uint32_t shard_count = 0;  ///< 0 for a whole sweep.
  std::uint32_t chunks_per_tile = 0;
  std::array<std::uint32_t, 3> text_sizes{};
  std::uint32_t texts_crc = 0;
  std::uint32_t crc = 0;

  std::uint32_t true_crc() const {
    return crc_of(bytes_of(*this).first(sizeof *this - sizeof crc).subspan(kSuperblockRoom));
  }
  std::uint64_t texts_size() const {
    return (std::uint64_t{text_sizes[0]} + text_sizes[1] + text_sizes[2] + 7) / 8 * 8;
  }
  std::uint64_t first_record() const {
    return sizeof *this + texts_size() + (mark == kJournalMark ? sizeof(JournalTiles) : 0);
  }
};
static_assert(std::has_unique_object_representations_v<JournalStart>);

std::string_view line_around(std::string_view text, std::size_t position) {
  const std::size_t begin = text.substr(0, position).rfind('\n') + 1;
  return text.substr(begin, text.find('\n', begin) - begin);
}

}  // namespace

std::optional<std::string> mismatch(const Provenance& theirs, const Provenance& ours) {
  if (theirs.version != ours.version) {
    return fmt::format("version {}, not {}", in_quotes(theirs.version), in_quotes(ours.version));
  }
  if (theirs.config != ours.config) {
    const std::size_t at =
        std::ranges::mismatch(theirs.config, ours.config).in1 - theirs.config.begin();
    return fmt::format("another config, which has {} in place of {}",
                       in_quotes(line_around(theirs.config, at)),
                       in_quotes(line_around(ours.config, at)));
  }
  if (theirs.simd_target != ours.simd_target) {
    return fmt::format("SIMD target {}, not {} (GROUNDSWEEP_SIMD caps it)",
                       in_quotes(theirs.simd_target), in_quotes(ours.simd_target));
  }
  return std::nullopt;
}

bool has_journal(const File& file) {
  Mark mark{};
  return file.read(kSuperblockRoom, writable_bytes_of(mark)) && is_journal_mark(mark);
}

bool is_bare_journal(const File& file) {
  std::uint64_t signature = 0;
  return has_journal(file) && file.read(0, writable_bytes_of(signature)) && signature == 0;
}

bool holds_work(const File& file) {
  // The bytes that a short file lacks keep the values that every journal begins with.
  JournalStart start;
  const bool whole = file.read(0, writable_bytes_of(start));
  if (!is_journal_mark(start.mark)) return true;
  if (!whole) return start.superblock != JournalStart{}.superblock;
  return start.crc != start.true_crc() || file.size() > start.first_record();
}

Journal open_journal(const File& file) {
  if (!has_journal(file)) {
    throw InputError(file.path().string() + ": not a shard or saved work that this version reads");
  }
  JournalStart start;
  const auto require = [&](bool sound) {
    if (!sound) throw DamageError(file.path(), "its header is cut short or fails its checksum");
  };
  require(file.read(0, writable_bytes_of(start)) && start.crc == start.true_crc() &&
          start.texts_size() <= file.size() && start.chunks_per_tile <= kMaxChunksPerTile &&
          start.shard_count <= kMaxShards && start.shard_index < std::max(start.shard_count, 1U));
  std::string texts(start.texts_size(), '\0');
  require(file.read(sizeof start, std::as_writable_bytes(std::span(texts))) &&
          crc_of(std::as_bytes(std::span(texts))) == start.texts_crc);

  const auto [version_size, target_size, config_size] = start.text_sizes;
  JournalHeader header;
  header.provenance = {texts.substr(0, version_size), texts.substr(version_size, target_size),
                       texts.substr(std::size_t{version_size} + target_size, config_size)};
  if (start.shard_count != 0) header.shard = Shard{start.shard_index, start.shard_count};
  header.chunks_per_tile = start.chunks_per_tile;
  header.grid_tiles = start.grid_tiles;
  if (start.mark == kJournalMark) {
    JournalTiles tiles;
    require(file.read(sizeof start + texts.size(), writable_bytes_of(tiles)) &&
            tiles.crc == tiles.true_crc() && tiles.axes <= tiles.tile.size());
    header.tile.assign(tiles.tile.begin(), tiles.tile.begin() + tiles.axes);
    header.order.assign(tiles.order.begin(), tiles.order.begin() + tiles.axes);
  }
  return {header, JournalCursor(header, start.first_record())};
}

JournalCursor::JournalCursor(const JournalHeader& header, std::uint64_t first_record)
    : shard_(header.shard.value_or(Shard{})),
      chunks_per_tile_(header.chunks_per_tile),
      tiles_(header.tiles()),
      end_(first_record) {}

std::optional<RecordHeader> JournalCursor::peek(const File& file) const {
  Bytes bytes(record_header_size(chunks_per_tile_));
  if (tiles_read_ == tiles_ || !file.read(end_, bytes)) return std::nullopt;
  RecordHeader record(bytes, chunks_per_tile_);
  if (!record.intact() || record.tile() != shard_.tile(tiles_read_) ||
      end_ + record.record_size() > file.size()) {
    return std::nullopt;
  }
  return record;
}

std::optional<RecordHeader> JournalCursor::skim(const File& file) {
  std::optional<RecordHeader> record = peek(file);
  if (record) {
    end_ += record->record_size();
    ++tiles_read_;
  }
  return record;
}

bool JournalCursor::read(const File& file, Bytes& record) {
  const std::optional<RecordHeader> next = peek(file);
  if (!next) return false;
  record.resize(next->record_size());
  if (!file.read(end_, record) || !next->matches(record)) return false;
  end_ += record.size();
  ++tiles_read_;
  return true;
}

void JournalCursor::require_complete(const File& file) const {
  if (tiles_read_ == tiles_) return;
  throw DamageError(file.path(),
                    fmt::format("tile {} of {}, at byte {}, is missing or fails its checksum",
                                tiles_read_ + 1, tiles_, end_));
}

JournalWriter::JournalWriter(File& file, const JournalHeader& header) : file_(file) {
  const auto& [version, simd_target, config] = header.provenance;
  const auto size_of = [](const std::string& text) {
    return static_cast<std::uint32_t>(text.size());
  };
  JournalStart start;
  start.grid_tiles = header.grid_tiles;
  if (header.shard) {
    start.shard_index = header.shard->index;
    start.shard_count = header.shard->count;
  }
  start.chunks_per_tile = header.chunks_per_tile;
  start.text_sizes = {size_of(version), size_of(simd_target), size_of(config)};
  std::string texts = version + simd_target + config;
  texts.resize(start.texts_size());
  start.texts_crc = crc_of(std::as_bytes(std::span(texts)));
  if (header.tile.empty()) {
    start.mark = kFirstJournalMark;
  } else {
    JournalTiles tiles{.axes = static_cast<std::uint32_t>(header.tile.size())};
    std::ranges::copy(header.tile, tiles.tile.begin());
    std::ranges::copy(header.order, tiles.order.begin());
    tiles.crc = tiles.true_crc();
    texts.append(reinterpret_cast<const char*>(&tiles), sizeof tiles);
  }
  start.crc = start.true_crc();

  file_.truncate(0);
  append(bytes_of(start));
  append(std::as_bytes(std::span(texts)));
}

JournalWriter::JournalWriter(File& file, const JournalCursor& saved)
    : file_(file), end_(saved.end()), sent_to_disk_(end_) {
  file_.truncate(end_);
}

void JournalWriter::append(std::span<const std::byte> record) {
  file_.write(end_, record);
  end_ += record.size();
  // The disk catches up while we compute, so that little is left to wait for at the end. That has a
  // thread of its own, which only waits.
  constexpr std::uint64_t kSyncStride = std::uint64_t{8} << 20;
  if (end_ < sent_to_disk_ + kSyncStride) return;
  if (syncing_.valid() && syncing_.wait_for(std::chrono::seconds(0)) != std::future_status::ready)
    return;
  settle();
  syncing_ = std::async(std::launch::async, &File::sync, &file_);
  sent_to_disk_ = end_;
}

void JournalWriter::settle() {
  if (syncing_.valid()) syncing_.get();
}

}  // namespace groundsweep
