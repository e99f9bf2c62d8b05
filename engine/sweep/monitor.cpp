#include "engine/sweep/monitor.h"

#include <chrono>
#include <cmath>
#include <future>

namespace groundsweep {

void Monitor::begin(std::uint64_t points, std::uint64_t tiles, std::uint64_t tiles_saved) {
  points_ = points;
  tiles_saved_ = tiles_saved;
  tiles_done_ = tiles_saved;
  tiles_ = tiles;  // Last: it tells the watcher that the others are set.
}

Progress Monitor::progress() const {
  const std::uint64_t tiles = tiles_;
  if (tiles == 0) return {};
  const auto points_in = [&](long double some_tiles) -> std::uint64_t {
    return std::llround(some_tiles / tiles * points_);
  };
  return {points_in(tiles_done_), points_, points_in(tiles_saved_)};
}

bool supervise(const ProgressCallback& callback, const std::function<void(Monitor&)>& work) {
  constexpr std::chrono::milliseconds kInterval(100);
  Monitor monitor;
  // The future's destructor waits, so the work never outlives this call.
  std::future<void> result = std::async(std::launch::async, [&] { work(monitor); });
  try {
    bool wanted = true;
    while (callback && wanted) {
      const bool over = result.wait_for(kInterval) == std::future_status::ready;
      wanted = callback(monitor.progress()) && !over;
    }
    if (callback) monitor.stop();
    result.get();
  } catch (const Monitor::Stopped&) {
    return false;
  } catch (...) {
    monitor.stop();
    throw;
  }
  return true;
}

}  // namespace groundsweep
