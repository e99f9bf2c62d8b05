// A mixed path, as users write it: "land:20km,sea:30km,5mS/m".
#pragma once

#include <functional>
#include <span>
#include <string_view>

#include "engine/earth/definition.h"
#include "engine/text/notes.h"

namespace groundsweep {

// These throw an InputError that names the section. The caller adds the place.

/// `own_grounds` are those of a config's [grounds], and ground_named(text) reads any ground's name.
Label read_path(std::string_view text, std::span<const Label> own_grounds,
                const std::function<GroundDefinition(std::string_view)>& ground_named,
                Notes* notes);

/// The text with this unit after each of its bare lengths, or for a unit of conductivity after each
/// of its bare conductivities.
std::string path_with_unit(std::string_view text, std::string_view unit);

/// Whether the text starts as a path does, and not as a name such as "A-B" or "7".
bool looks_like_path(std::string_view text, bool (*is_ground)(std::string_view));

/// Infinite unless it is a profile.
double length_of(const PathDefinition& path);

/// Refuses a distance beyond the end of a profile.
void check_within(const Label& profile, double length, double distance);

/// A section that is only a conductivity needs the input `permittivity`, and nothing else does.
/// `whole` says that there are no other paths that could use it.
void check_path_permittivity(std::span<const Label> paths, bool given, bool whole = true);

}  // namespace groundsweep
