#include "engine/sweep/tile_buffer.h"

#include "engine/atlas/filters.h"
#include "engine/atlas/record.h"

namespace groundsweep {

TileBuffer::TileBuffer(const Plan& plan) : plan_(plan), raw_(plan.record_size()) {
  std::size_t offset = record_header_size(plan.chunks_per_tile());
  std::size_t compressed_bound = offset;
  for (std::size_t i = 0; i < plan.chunks_per_tile(); ++i) {
    offsets_.push_back(offset);
    offset += stored_chunk_size(plan.chunk_size(i));
    compressed_bound += stored_chunk_size(ChunkCompressor::bound(plan.chunk_size(i)));
  }
  if (plan.config().storage.deflate) compressed_.resize(compressed_bound);
}

void TileBuffer::encode(std::uint64_t tile) {
  const bool deflate = plan_.config().storage.deflate;
  RecordBuilder builder(deflate ? compressed_ : raw_, offsets_.size());
  for (std::size_t i = 0; i < offsets_.size(); ++i) {
    std::size_t size = plan_.chunk_size(i);
    if (deflate) {
      thread_local ChunkCompressor compressor;
      size = compressor.compress({chunk(i), size}, plan_.element_size(i), builder.room());
    }
    builder.add_chunk(size);
  }
  record_ = builder.finish(tile);
}

}  // namespace groundsweep
