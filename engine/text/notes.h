// Notes: lines that name a likely misunderstanding, and change no result.
#pragma once

#include <algorithm>
#include <mutex>
#include <string>
#include <vector>

namespace groundsweep {

/// Keeps each note once. Any thread may use it.
class Notes {
 public:
  void add(std::string note) {
    const std::lock_guard lock(mutex_);
    if (std::ranges::count(notes_, note) == 0) notes_.push_back(std::move(note));
  }

  /// Those that have not been taken before.
  std::vector<std::string> take() {
    const std::lock_guard lock(mutex_);
    const auto first = notes_.begin() + taken_;
    taken_ = std::ssize(notes_);
    return {first, notes_.end()};
  }

 private:
  std::mutex mutex_;
  std::vector<std::string> notes_;
  std::ptrdiff_t taken_ = 0;
};

}  // namespace groundsweep
