// What a search has to tell, beside its answer.
#pragma once

#include <string>
#include <string_view>

#include "engine/compute/crossing.h"

namespace groundsweep {

/// The topics of its notes.
inline constexpr std::string_view kNoSolution = "no solution",
                                  kIncompleteSearch = "incomplete search",
                                  kOtherCrossing = "other crossing";

/// Empty if there is nothing to tell.
std::string_view topic_of(const Search& search, const Findings& found);

/// The note on that topic. Unless the point is `alone`, it stands as an example.
std::string search_note(const Search& search, const Findings& found, const OutputColumn& curve,
                        double target, bool alone);

}  // namespace groundsweep
