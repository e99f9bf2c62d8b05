#include <algorithm>
#include <cstring>
#include <stdexcept>

#include "engine/atlas/crc.h"
#include "engine/atlas/journal.h"
#include "engine/atlas/seal.h"
#include "engine/error.h"
#include "tests/fuzz/targets.h"
#include "tests/support/scratch_folder.h"

namespace groundsweep::fuzz {
namespace {

/// Makes the CRCs of the header and of the first record good, so that a fuzzer gets past them.
Bytes with_good_crcs(Bytes bytes) {
  // Offsets in JournalStart.
  constexpr std::size_t kChunks = 536, kTextSizes = 540, kTextsCrc = 552, kCrc = 556, kTexts = 560;
  if (bytes.size() < kTexts) return bytes;
  const auto word = [&](std::size_t offset) {
    std::uint32_t value = 0;
    std::memcpy(&value, &bytes[offset], sizeof value);
    return std::size_t{value};
  };
  const auto mend = [&](std::size_t offset, std::size_t begin, std::size_t end) {
    if (end > bytes.size()) return;
    const std::uint32_t crc = crc_of(std::span(bytes).first(end).subspan(begin));
    std::memcpy(&bytes[offset], &crc, sizeof crc);
  };
  std::size_t record =
      kTexts + (word(kTextSizes) + word(kTextSizes + 4) + word(kTextSizes + 8) + 7) / 8 * 8;
  mend(kTextsCrc, kTexts, record);
  mend(kCrc, kSuperblockRoom, kCrc);
  // From the second format on, JournalTiles follows the texts.
  constexpr std::size_t kFormat = 519, kTilesSize = 168;
  if (bytes[kFormat] != std::byte{'1'}) {
    mend(record + kTilesSize - 4, record, record + kTilesSize - 4);
    record += kTilesSize;
  }
  mend(record, record + 4, record + record_header_size(word(kChunks)));
  return bytes;
}

void read_as_saved_work(const Bytes& bytes) {
  static const testing::ScratchFolder folder;
  File file(folder / "work", File::Mode::kUpdateOrCreate);
  file.write(0, bytes);
  file.truncate(bytes.size());
  const bool precious = holds_work(file);
  try {
    auto [header, reader] = open_journal(file);
    JournalCursor skimmer = reader;
    while (skimmer.skim(file)) continue;
    for (Bytes record; reader.read(file, record);) continue;
    if (reader.end() > skimmer.end() || skimmer.end() > bytes.size() ||
        skimmer.tiles_read() > header.tiles() || (reader.tiles_read() > 0 && !precious)) {
      throw std::logic_error("saved tiles lie within the file, and count as work");
    }
    mismatch(header.provenance, {header.provenance.version, "", "model = \"field\"\n"});
    check_seal(file);
    reader.require_complete(file);
  } catch (const InputError& error) {
    if (!std::string_view(error.what()).starts_with(file.path().string())) {
      throw std::logic_error("a refusal names the file");
    }
  }
}

}  // namespace

void saved_work(std::string_view bytes) {
  const auto view = std::as_bytes(std::span(bytes));
  const Bytes contents(view.begin(), view.end());
  read_as_saved_work(contents);
  read_as_saved_work(with_good_crcs(contents));
}

}  // namespace groundsweep::fuzz
