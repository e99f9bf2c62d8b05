// Notes: lines that name a likely misunderstanding, and change no result.
#pragma once

#include <algorithm>
#include <mutex>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace groundsweep {

/// Keeps each note once. Any thread may use it.
class Notes {
 public:
  /// Of notes with one topic, only the first is kept. By default a note is its own topic.
  void add(std::string note, std::string_view topic = {}) { keep(std::move(note), topic, false); }

  /// The same, for a note that even a quiet command gives.
  void insist(std::string note, std::string_view topic = {}) { keep(std::move(note), topic, true); }

  /// Those that have not been taken before.
  std::vector<std::string> take(bool quiet = false) {
    const std::lock_guard lock(mutex_);
    std::vector<std::string> texts;
    for (Note& note : notes_) {
      if (!std::exchange(note.taken, true) && (note.insistent || !quiet))
        texts.push_back(note.text);
    }
    return texts;
  }

  /// The note on one topic, or nothing.
  std::string take_topic(std::string_view topic) {
    const std::lock_guard lock(mutex_);
    const auto note = std::ranges::find(notes_, topic, &Note::topic);
    return note == notes_.end() || std::exchange(note->taken, true) ? "" : note->text;
  }

 private:
  struct Note {
    std::string topic, text;
    bool insistent, taken = false;
  };

  void keep(std::string text, std::string_view topic, bool insistent) {
    const std::lock_guard lock(mutex_);
    if (topic.empty()) topic = text;
    if (std::ranges::count(notes_, topic, &Note::topic) == 0)
      notes_.push_back({std::string(topic), std::move(text), insistent});
  }

  std::mutex mutex_;
  std::vector<Note> notes_;
};

}  // namespace groundsweep
