// Notes the points at which a model answers another question than the user is likely to mean.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "engine/catalogue/columns.h"
#include "engine/compute/block.h"
#include "engine/text/notes.h"

namespace groundsweep {

/// Each misuse, once it is true, stays so towards one end of each input's range. The corners of a
/// grid therefore show all that its points would. Some are misuses only of an input that has one
/// value, which a uniform column stands for.
class MisuseWatch {
 public:
  /// It does nothing if `notes` is null.
  MisuseWatch(const Model& model, std::span<const GivenInput> inputs,
              std::span<const OutputColumn> columns, Notes* notes);

  /// The batch has its inputs bound.
  void check(const Block& block, const kernels::Batch& batch);

 private:
  struct Misuse {
    std::string note;
    std::function<bool(const Block&, const kernels::Batch&)> occurs;
  };

  void watch_distance(const Model& model);
  void watch_sphere(const Model& model, std::span<const OutputColumn> columns);
  void watch_horizon(const Model& model, std::span<const OutputColumn> columns);
  void watch_conductivity(const Model& model);
  void watch_power(const Model& model, std::string_view given_as);
  void watch_ground(const Model& model, const GivenInput& ground, std::size_t column);
  void watch_moment(const Unit& unit);

  Notes* notes_;
  std::vector<Misuse> unseen_;
};

}  // namespace groundsweep
