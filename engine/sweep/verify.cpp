#include "engine/sweep/verify.h"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>

#include "engine/atlas/damage.h"
#include "engine/atlas/precision.h"
#include "engine/atlas/reader.h"
#include "engine/catalogue/columns.h"
#include "engine/sweep/earlier_releases.h"
#include "engine/sweep/tile_computer.h"
#include "kernels/core/domain.h"

namespace groundsweep {
namespace {

/// How far another release or SIMD target may differ, given the tolerance that each promises.
double difference_between_builds(const Config& config, const OutputColumn& column) {
  double loosest = kernels::kDefaultTolerance;
  for (const std::vector<Setting>* settings : {&config.fixed, &config.axes}) {
    const auto given = std::ranges::find(*settings, "tolerance", &Setting::name);
    if (given != settings->end()) loosest = std::ranges::max(given->numbers);
  }
  return 10 * std::max(loosest, column.output != nullptr ? column.output->own_tolerance : 0);
}

using Clock = std::chrono::steady_clock;

/// How long recomputing may have taken when this fraction of the atlas has been read. That is all
/// of a small atlas, and tiles from all over a large one.
std::chrono::duration<double> recompute_allowance(double fraction, Clock::duration elapsed) {
  return std::chrono::duration<double>(1 + 2 * fraction) + elapsed / 10;
}

std::string describe_point(const Config& config, const Box& box, const Extents& index) {
  std::string text;
  for (std::size_t i = 0; i < index.size(); ++i) {
    const Setting& axis = config.axes[i];
    const std::size_t step = box.start[i] + index[i];
    text += fmt::format(
        "{}{}={}", i == 0 ? "" : " ", axis.name,
        axis.labels.empty() ? fmt::format("{}", axis.numbers[step]) : axis.labels[step]);
  }
  return text;
}

bool same_settings(const std::vector<Setting>& stored, const std::vector<Setting>& planned) {
  // Another machine's libm may round a logarithmic axis differently.
  const auto close = [](double a, double b) { return a == b || std::abs(a / b - 1) < 1e-13; };
  return std::ranges::equal(stored, planned, [&](const Setting& a, const Setting& b) {
    return a.name == b.name && a.units == b.units && a.labels == b.labels &&
           std::ranges::equal(a.numbers, b.numbers, close);
  });
}

double full_turn(const OutputColumn& phase) {
  double turn = 360;
  if (phase.chosen_unit != nullptr) convert_units({&turn, 1}, *phase.own_unit, *phase.chosen_unit);
  return turn;
}

class AtlasVerifier {
 public:
  AtlasVerifier(const std::filesystem::path& path, const AtlasReader& atlas, const Plan& plan)
      : path_(path), atlas_(atlas), plan_(plan), stored_(plan.chunks_per_tile()) {}

  void check_structure() const {
    const AtlasContents& contents = atlas_.contents();
    const Config& config = plan_.config();
    if (contents.model != config.model->name || !same_settings(contents.axes, config.axes) ||
        !std::ranges::equal(std::span(contents.variables).first(contents.variables.size() - 1),
                            config.outputs, {}, &Variable::name, &OutputColumn::name)) {
      throw DamageError(path_, "its model, axes or outputs are not those of its config");
    }
    // A later release may add an input with a default, which this atlas then lacks.
    for (const Setting& fixed : contents.fixed) {
      const auto planned = std::ranges::find(config.fixed, fixed.name, &Setting::name);
      if (planned == config.fixed.end() || !same_settings({fixed}, {*planned})) {
        throw DamageError(path_, fmt::format("its {} is not that of its config", fixed.name));
      }
    }
  }

  /// Reads a tile through HDF5's filters, and checks that `status` marks exactly the NaNs.
  void read(const Box& box) {
    for (std::size_t i = 0; i < stored_.size(); ++i) atlas_.read(i, box, stored_[i]);
    const std::vector<double>& status = stored_.back();
    for (std::size_t point = 0; point < status.size(); ++point) {
      const bool undefined = std::ranges::any_of(
          stored_, [&](const std::vector<double>& column) { return std::isnan(column[point]); });
      if (undefined ? status[point] != +kernels::kUndefined
                    : status[point] > +kernels::kOutsideValidity) {
        throw DamageError(path_, fmt::format("a point with {} NaN has status {}",
                                             undefined ? "a" : "no", status[point]));
      }
    }
  }

  /// The first difference between the tile that was read last and the same tile computed now, or
  /// nothing.
  std::string compare(const Box& box, TileBuffer& computed) const {
    const Config& config = plan_.config();
    // Another release may draw the limits of validity elsewhere.
    const bool same_build =
        !mismatch(atlas_.contents().provenance, plan_.journal_header({}).provenance);
    for (std::size_t i = 0; i < config.outputs.size() + (same_build ? 1 : 0); ++i) {
      const OutputColumn column =
          i < config.outputs.size() ? config.outputs[i] : find_column(*config.model, kStatusName);
      // A bound describes the computation, which is each build's own.
      if (column.name == "error_bound" && !same_build) continue;
      const double allowed = difference_between_builds(config, column);
      const double floor = allowed * natural_scale(column, stored_[i]);
      const double relative =
          column.part == Part::kStatus ? 0 : allowed + 2 * storage_error(config.storage);
      Extents index(box.count.size());
      for (const double stored : stored_[i]) {
        const double fresh = value_at(computed, i, index);
        double difference = stored - fresh;
        if (column.part == Part::kPhase) difference = std::remainder(difference, full_turn(column));
        const bool agrees = std::isfinite(fresh)
                                ? std::abs(difference) <= relative * std::abs(fresh) + floor
                                : stored == fresh || (std::isnan(stored) && std::isnan(fresh));
        if (!agrees) {
          return fmt::format("at {}, {} is {} but its config gives {}",
                             describe_point(config, box, index), column.name, stored, fresh);
        }
        next_index(index, box.count);
      }
    }
    return "";
  }

 private:
  /// What a relative change of 1 in the output does to a column whose own value may be zero.
  static double natural_scale(const OutputColumn& column, std::span<const double> values) {
    if (column.units.starts_with("dB")) return 20 / std::log(10);
    if (column.part == Part::kPhase) return full_turn(column) / (2 * kernels::kPi);
    if (column.part == Part::kError) return 1;
    double largest = 0;
    for (const double value : values) {
      if (std::isfinite(value)) largest = std::max(largest, std::abs(value));
    }
    // Any other column needs room only for rounding where it passes through zero.
    return column.part == Part::kRe || column.part == Part::kIm ? largest : largest * 1e-8;
  }

  double value_at(TileBuffer& buffer, std::size_t chunk, const Extents& index) const {
    std::size_t offset = 0;
    for (std::size_t i = 0; i < index.size(); ++i)
      offset = offset * plan_.tiling().tile[i] + index[i];
    const std::byte* values = buffer.chunk(chunk);
    switch (plan_.element_size(chunk)) {
      case sizeof(double):
        return reinterpret_cast<const double*>(values)[offset];
      case sizeof(float):
        return reinterpret_cast<const float*>(values)[offset];
      default:
        return std::to_integer<int>(values[offset]);
    }
  }

  const std::filesystem::path& path_;
  const AtlasReader& atlas_;
  const Plan& plan_;
  std::vector<std::vector<double>> stored_;
};

Verification verify_atlas(const std::filesystem::path& path, Monitor& monitor) {
  const AtlasReader atlas(path);
  const Config config =
      parse_config(atlas.contents().provenance.config, path.string() + " (config)");
  const Plan plan(config);
  AtlasVerifier verifier(path, atlas, plan);
  verifier.check_structure();

  Verification result{
      .points = plan.points(),
      .edited = !atlas.contents().sealed,
      .checksummed = std::ranges::all_of(atlas.contents().variables, &Variable::checksummed)};
  const std::string& version = atlas.contents().provenance.version;
  const std::string corrected = corrections_since(version, config);
  const std::uint64_t tiles = plan.tiling().tile_count();
  TileComputer computer(plan, monitor);
  TileBuffer computed(plan);
  // The journal's checksums also cover the bytes between the chunks, which HDF5 never reads.
  const File file(path);
  std::optional<JournalCursor> journal;
  if (atlas.contents().sealed) journal = open_journal(file).cursor;
  Bytes record;

  monitor.begin(plan.points(), tiles);
  const Clock::time_point start = Clock::now();
  Clock::duration recomputing{};
  for (std::uint64_t tile = 0; tile < tiles; ++tile) {
    monitor.throw_if_stopped();
    if (journal && !journal->read(file, record)) journal->require_complete(file);
    const Box box = plan.tiling().box(tile);
    verifier.read(box);
    const Clock::time_point now = Clock::now();
    const double fraction = static_cast<double>(tile) / static_cast<double>(tiles);
    if (result.correction.empty() && recomputing <= recompute_allowance(fraction, now - start)) {
      computer.compute(tile, computed);
      if (const std::string difference = verifier.compare(box, computed); !difference.empty()) {
        if (corrected.empty()) throw DamageError(path, difference);
        result.correction = fmt::format(
            "it holds what release {} computed, and a later one has corrected {}: {}; run its "
            "config "
            "again to get the corrected values",
            version, corrected, difference);
      }
      result.points_recomputed += volume(box.count);
      recomputing += Clock::now() - now;
    }
    monitor.tile_done();
  }
  // An earlier release may have cut the grid into more tiles.
  while (journal && journal->read(file, record)) monitor.throw_if_stopped();
  if (journal) journal->require_complete(file);
  return result;
}

}  // namespace

std::optional<Verification> verify(const std::filesystem::path& path,
                                   const ProgressCallback& on_progress) {
  std::optional<Verification> result;
  supervise(on_progress, [&](Monitor& monitor) { result = verify_atlas(path, monitor); });
  return result;
}

}  // namespace groundsweep
