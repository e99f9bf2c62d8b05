// `info`, `verify` and `merge`.
#include "engine/cli/atlas_commands.h"

#include <fmt/format.h>

#include "engine/atlas/damage.h"
#include "engine/atlas/reader.h"
#include "engine/cli/describe.h"
#include "engine/cli/progress.h"
#include "engine/cli/streams.h"
#include "engine/output/amounts.h"
#include "engine/sweep/merge.h"
#include "engine/sweep/verify.h"

namespace groundsweep::cli {
namespace {

std::string size_of_file(const std::string& path) {
  return format_bytes(static_cast<double>(std::filesystem::file_size(path)));
}

}  // namespace

int info_command(const InfoOptions& options) {
  const AtlasReader reader(options.atlas);
  const AtlasContents& atlas = reader.contents();
  TextRows rows = describe_grid(atlas.axes, atlas.fixed, atlas.storage);
  rows.insert(rows.begin(), {"model", atlas.model});
  if (!atlas.title.empty()) rows.insert(rows.begin(), {"title", atlas.title});
  for (const Variable& variable : atlas.variables) {
    const std::string units = variable.units == "1" ? "" : ", " + variable.units;
    rows.push_back({&variable == &atlas.variables.front() ? "outputs" : "",
                    fmt::format("{}: {}{}", variable.name, variable.long_name, units)});
  }
  rows.push_back({"size", size_of_file(options.atlas)});
  rows.push_back({"made by", fmt::format("groundsweep {}, SIMD target {}, format version {}",
                                         atlas.provenance.version, atlas.provenance.simd_target,
                                         atlas.format_version)});
  print_results(as_description(rows));
  return 0;
}

int verify_command(const VerifyOptions& options) {
  ProgressWatch watch(options.quiet);
  std::optional<Verification> result;
  try {
    result = verify(options.atlas, watch.callback());
  } catch (const DamageError& damage) {
    // Here damage is the answer, and not a mistake in the question.
    throw RunError(damage.what());
  }
  watch.clear();
  if (!result) {
    print_message("interrupted; the atlas was not checked to its end");
    return ProgressWatch::interrupted_status();
  }
  if (result->edited) {
    print_message(options.atlas + ": another program has edited or copied it, so " +
                  (result->checksummed ? "its metadata has no checksum"
                                       : "neither its values nor its metadata have checksums"));
  }
  if (!result->correction.empty()) print_note(options.atlas + ": " + result->correction);
  if (!options.quiet) {
    print_results(fmt::format("{}: ok: {} points {}, and {} were recomputed\n", options.atlas,
                              format_count(result->points),
                              result->checksummed ? "pass their checksums" : "can be read",
                              format_count(result->points_recomputed)));
  }
  return 0;
}

int merge_command(const MergeOptions& options) {
  const std::vector<std::filesystem::path> shards(options.shards.begin(), options.shards.end());
  ProgressWatch watch(options.quiet);
  const bool finished = merge_shards(shards, options.atlas, options.force, watch.callback());
  watch.clear();
  if (!finished) {
    print_message("interrupted; the shards are as they were");
    return ProgressWatch::interrupted_status();
  }
  if (!options.quiet) {
    print_message(fmt::format("wrote {}: {} points, {}, in {}", options.atlas,
                              format_count(watch.progress().total), size_of_file(options.atlas),
                              format_duration(watch.seconds())));
  }
  return 0;
}

}  // namespace groundsweep::cli
