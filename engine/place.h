// Adds the place to a message about bad input.
#pragma once

#include <string>
#include <string_view>

#include "engine/error.h"

namespace groundsweep {

inline std::string with_place(std::string_view place, std::string_view cause) {
  return std::string(place).append(place.empty() ? "" : ": ").append(cause);
}

/// Runs `action`. If it throws an InputError, puts `place()` in front of the cause.
template <class Place, class Action>
decltype(auto) at_place(const Place& place, const Action& action) {
  try {
    return action();
  } catch (const InputError& error) {
    throw InputError(with_place(place(), error.what()));
  }
}

}  // namespace groundsweep
