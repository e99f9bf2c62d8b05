// Evaluates a model on arrays that broadcast against each other, without expanding them first.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engine/compute/scheduler.h"
#include "engine/input/points/point_inputs.h"
#include "engine/input/profile.h"
#include "engine/sweep/monitor.h"
#include "engine/sweep/tile_shape.h"

namespace groundsweep::python {

/// Where an output goes: one column, or a real and an imaginary one that alternate in `values`.
struct OutputArray {
  std::vector<std::string> columns;
  double* values = nullptr;

  bool complex() const { return columns.size() == 2; }
};

/// Arrays are in C order, and their shapes broadcast to the result's. Bad input throws InputError.
class Broadcast {
 public:
  Broadcast(const Model& model, Shape shape);

  /// For PointInputs::solve_for() and notes().
  PointInputs& inputs() { return inputs_; }

  /// In base units. The numbers are borrowed, not copied.
  void add_numbers(std::string_view name, std::span<const double> numbers, const Shape& shape);
  /// As a user writes them: "100 kHz", "sea".
  void add_texts(std::string_view name, std::span<const std::string> texts, const Shape& shape) {
    inputs_.set_texts(name, texts, shape);
  }

  /// The shape is without the axis of their rows.
  void add_profiles(ProfileArrays profiles, const Shape& shape);

  /// Fills in the defaults, once all the inputs are added.
  void complete(std::span<const OutputArray> outputs);

  /// Whether the work will be over before Ctrl-C matters, so that no thread need watch for that.
  bool is_brief() const { return brief_; }

  /// Fills the outputs and `status`, on the threads of the current arena. Throws Monitor::Stopped.
  void evaluate(std::span<const OutputArray> outputs, std::span<std::uint8_t> status,
                const Monitor& monitor);

 private:
  struct Source {
    PointInput array;
    std::size_t input;  ///< Index in `inputs_`.
  };

  /// What a thread uses again for each of its boxes.
  struct Room {
    kernels::Scratch scratch;
    std::vector<Label> profiles;
  };

  /// Nothing if no work could be shared: the method takes each point alone, an input varies along
  /// several dimensions, or no dimension belongs to one numeric input.
  std::optional<std::vector<TileAxis>> grid_axes() const;
  /// The inputs at a box's points. Those that have to be gathered go into `room`.
  std::vector<PointInput> inputs_in(const Box& box, Room& room) const;
  PointInput profiles_in(const Box& box, const Parameter& parameter, Room& room) const;
  /// `grid` is empty unless the arrays make one.
  void evaluate_tile(const Box& box, std::span<const TileAxis> grid,
                     std::span<const OutputArray> outputs, std::span<std::uint8_t> status,
                     Room& room) const;

  PointInputs inputs_;
  Shape shape_;
  std::size_t points_ = 1;
  std::vector<Source> sources_;
  /// Full arrays, whose range the threads check as they go through them.
  std::vector<std::size_t> unchecked_;
  /// If there is one for each of many points, the threads read those too as they go.
  std::optional<ProfileArrays> unread_;
  BlockScheduler schedule_ = on_arena_threads;
  bool brief_ = false;
};

}  // namespace groundsweep::python
