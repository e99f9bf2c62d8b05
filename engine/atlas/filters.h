// HDF5's shuffle and deflate filters, run on our own threads.
#pragma once

#include <cstddef>
#include <memory>
#include <span>

#include "engine/atlas/file.h"

struct libdeflate_compressor;

namespace groundsweep {

/// Holds scratch memory, so each thread needs its own.
class ChunkCompressor {
 public:
  ChunkCompressor();

  /// The most that compress() writes for `size` bytes.
  static std::size_t bound(std::size_t size);

  /// Shuffles elements of 1, 4 or 8 bytes and writes them as a zlib stream. Returns its size.
  std::size_t compress(std::span<const std::byte> chunk, std::size_t element_size,
                       std::span<std::byte> out);

 private:
  std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> deflater_;
  Bytes shuffled_;
};

}  // namespace groundsweep
