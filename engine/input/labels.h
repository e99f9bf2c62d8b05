// Reads the value of an input that takes a name, for every way in.
#pragma once

#include <filesystem>
#include <span>
#include <string_view>

#include "engine/catalogue/parameters.h"
#include "engine/text/notes.h"

namespace groundsweep {

// These throw an InputError that gives the cause. The caller adds the place.

/// The label that the text spells. `own_grounds` are those of a config's [grounds]. The file of a
/// profile is in `folder`.
Label read_label(std::string_view text, const Parameter& parameter,
                 std::span<const Label> own_grounds = {}, Notes* notes = nullptr,
                 const std::filesystem::path& folder = {});

/// Whether a text is the name of a built-in ground.
bool names_a_ground(std::string_view text);

/// Refuses a condition unless all the grounds take it, or all the layers that `layer_ground` lays
/// on them. Either list is empty where constants are given in the place of names.
void check_condition(const Condition& condition, std::span<const Label> grounds,
                     std::span<const Label> layers = {});

}  // namespace groundsweep
