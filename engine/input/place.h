// Adds the place to a message about bad input.
#pragma once

#include <string>

#include "engine/error.h"

namespace groundsweep {

/// Runs `action`. If it throws an InputError, puts `place()` in front of the cause.
template <class Place, class Action>
decltype(auto) at_place(const Place& place, const Action& action) {
  try {
    return action();
  } catch (const InputError& error) {
    throw InputError(std::string(place()) + ": " + error.what());
  }
}

}  // namespace groundsweep
