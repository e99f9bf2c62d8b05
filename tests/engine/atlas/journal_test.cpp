#include "engine/atlas/journal.h"

#include <gmock/gmock.h>

#include <algorithm>

#include "engine/error.h"
#include "tests/support/scratch_folder.h"

namespace groundsweep {
namespace {

using ::testing::HasSubstr;
using ::testing::Optional;

/// Shard 1/2 of six tiles, with two chunks to a tile.
class SmallJournal : public ::testing::Test {
 protected:
  SmallJournal() {
    JournalWriter writer(file_, header_);
    ends_.push_back(file_.size());
    for (std::uint64_t round = 0; round < header_.tiles(); ++round) {
      Bytes memory(256, std::byte{0x5A});
      RecordBuilder builder(memory, header_.chunks_per_tile);
      builder.add_chunk(40);
      builder.add_chunk(5);
      writer.append(builder.finish(header_.shard.value_or(Shard{}).tile(round)));
      ends_.push_back(file_.size());
    }
  }

  std::ptrdiff_t sound_tiles() const {
    JournalCursor cursor = open_journal(file_).cursor;
    for (Bytes record; cursor.read(file_, record);) continue;
    return static_cast<std::ptrdiff_t>(cursor.tiles_read());
  }

  std::ptrdiff_t tiles_before(std::uint64_t offset) const {
    return std::ranges::upper_bound(ends_, offset) - ends_.begin() - 1;
  }

  testing::ScratchFolder folder_;
  File file_{folder_ / "work", File::Mode::kUpdateOrCreate};
  JournalHeader header_{{"1.2.3", "avx2", "a = 1\nb = 2\n"}, Shard{1, 2}, 2, 6};
  std::vector<std::uint64_t> ends_;  ///< Of the header, and of each record.
};

TEST_F(SmallJournal, ReadsBack) {
  const JournalHeader header = open_journal(file_).header;
  EXPECT_EQ(mismatch(header.provenance, header_.provenance), std::nullopt);
  EXPECT_EQ(header.shard, header_.shard);
  EXPECT_EQ(sound_tiles(), 3);
}

TEST_F(SmallJournal, CutAnywhereKeepsTheTilesBeforeTheCut) {
  for (std::uint64_t size = ends_.back(); size-- > 0;) {
    file_.truncate(size);
    ASSERT_EQ(holds_work(file_), size > ends_.front()) << size;
    if (size >= ends_.front()) {
      ASSERT_EQ(sound_tiles(), tiles_before(size));
    }
  }
}

TEST_F(SmallJournal, NoFlippedBitGoesUnnoticed) {
  for (std::uint64_t offset = kSuperblockRoom; offset < ends_.back(); ++offset) {
    std::byte original{};
    ASSERT_TRUE(file_.read(offset, writable_bytes_of(original)));
    file_.write(offset, bytes_of(original ^ std::byte{1} << offset % 8));
    if (offset < ends_.front()) {
      ASSERT_THROW(open_journal(file_), InputError) << offset;
    } else {
      ASSERT_EQ(sound_tiles(), tiles_before(offset)) << offset;
    }
    file_.write(offset, bytes_of(original));
  }
}

TEST_F(SmallJournal, ABlockThatNeverReachedTheDiskIsNoticed) {
  const std::uint64_t chunks = ends_[1] + record_header_size(2);
  file_.write(chunks, Bytes(ends_[2] - chunks));
  EXPECT_EQ(sound_tiles(), 1);
}

TEST(Provenance, SaysWhatDiffers) {
  const Provenance ours{"1.0.0", "avx2", "a = 1\nb = 2\n"};
  EXPECT_THAT(mismatch({"0.9.0", "avx2", ours.config}, ours), Optional(HasSubstr("0.9.0")));
  EXPECT_THAT(mismatch({"1.0.0", "sse4", ours.config}, ours), Optional(HasSubstr("sse4")));
  EXPECT_THAT(mismatch({"1.0.0", "avx2", "a = 1\nb = 3\n"}, ours),
              Optional(HasSubstr(R"("b = 3" in place of "b = 2")")));
}

}  // namespace
}  // namespace groundsweep
