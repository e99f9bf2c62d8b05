#include "engine/atlas/seal.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "engine/atlas/crc.h"
#include "engine/atlas/damage.h"
#include "engine/atlas/journal.h"

namespace groundsweep {
namespace {

constexpr std::array<char, 8> kSealMark{'G', 'S', 'W', 'E', 'E', 'P', 'S', '1'};

struct Seal {
  std::array<char, 8> mark = kSealMark;
  std::uint64_t metadata_begin = 0;
  std::uint64_t crc = 0;
};

// Version 2 of the superblock (HDF5 File Format Specification, section II.A).
constexpr std::uint64_t kEndOfFileField = 28;

std::uint32_t crc_of_range(const File& file, std::uint64_t begin, std::uint64_t end,
                           std::uint32_t crc) {
  constexpr std::uint64_t kPiece = std::uint64_t{1} << 16;
  Bytes piece;
  for (; begin < end; begin += piece.size()) {
    piece.resize(std::min(kPiece, end - begin));
    if (!file.read(begin, piece)) throw DamageError(file.path(), "it is truncated");
    crc = crc_of(piece, crc);
  }
  return crc;
}

std::uint32_t metadata_crc(const File& file, std::uint64_t begin, std::uint64_t end) {
  return crc_of_range(file, begin, end, crc_of_range(file, 0, kSuperblockRoom, 0));
}

}  // namespace

void add_seal(File& file, std::uint64_t metadata_begin) {
  const std::uint64_t end = file.size();
  const Seal seal{.metadata_begin = metadata_begin, .crc = metadata_crc(file, metadata_begin, end)};
  file.write(end, bytes_of(seal));
}

bool check_seal(const File& file) {
  const std::uint64_t size = file.size();
  Seal seal;
  if (size >= sizeof seal && file.read(size - sizeof seal, writable_bytes_of(seal)) &&
      seal.mark == kSealMark) {
    if (seal.crc != metadata_crc(file, seal.metadata_begin, size - sizeof seal)) {
      throw DamageError(file.path(), "its HDF5 metadata fails its checksum");
    }
    return true;
  }
  std::uint64_t hdf5_end = 0;
  if (!has_journal(file) || !file.read(kEndOfFileField, writable_bytes_of(hdf5_end))) return false;
  if (size == hdf5_end + sizeof seal) throw DamageError(file.path(), "its last bytes have changed");
  if (size != hdf5_end && size < hdf5_end + sizeof seal) {
    throw DamageError(file.path(),
                      fmt::format("it is truncated: {} of {} bytes", size, hdf5_end + sizeof seal));
  }
  return false;
}

}  // namespace groundsweep
