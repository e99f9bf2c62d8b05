// The ways a command fails. The command line maps each to its exit status.
#pragma once

#include <stdexcept>

namespace groundsweep {

/// The user's input is wrong, and nothing was done (exit status 2). The message says where, what,
/// and how to mend it.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Work began and could not be finished (exit status 1).
class RunError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace groundsweep
