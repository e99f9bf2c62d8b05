// A mixed path, as users write it: "land:20km,sea:30km,5mS/m".
#pragma once

#include <span>
#include <string_view>

#include "engine/catalogue/parameters.h"

namespace groundsweep {

// These throw an InputError that names the section. The caller adds the place.

/// `own_grounds` are those of a config's [grounds].
Label read_path(std::string_view text, std::span<const Label> own_grounds);

/// A section that is only a conductivity needs the input `permittivity`, and nothing else does.
/// `whole` says that there are no other paths that could use it.
void check_path_permittivity(std::span<const Label> paths, bool given, bool whole = true);

}  // namespace groundsweep
