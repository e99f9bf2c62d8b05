// A checksum over an atlas's HDF5 metadata.
//
// HDF5 has none on its chunk index, its strings or our axes, and may crash or hang if they are
// damaged. The seal lies just past the end that HDF5 knows of. Readers ignore it, and a program
// that edits the file cuts it off, so an edited atlas is not mistaken for a damaged one.
#pragma once

#include <cstdint>

#include "engine/atlas/file.h"

namespace groundsweep {

/// Appends the seal. The metadata runs from `metadata_begin` to the end of the file.
void add_seal(File& file, std::uint64_t metadata_begin);

/// False if there is no seal. Throws DamageError if it is broken or the file is cut short.
bool check_seal(const File& file);

}  // namespace groundsweep
