#pragma once

#include <string>

#include "engine/error.h"

namespace groundsweep::testing {

/// The message of the InputError that `action` throws, or "accepted".
template <class Action>
std::string refusal(const Action& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

}  // namespace groundsweep::testing
