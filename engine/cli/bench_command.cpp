#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "engine/bench/rates.h"
#include "engine/catalogue/catalogue.h"
#include "engine/catalogue/spellings.h"
#include "engine/cli/model_commands.h"
#include "engine/cli/streams.h"
#include "engine/output/table.h"
#include "engine/text/text.h"
#include "kernels/core/simd/target.h"

namespace groundsweep::cli {
namespace {

/// Gathers the rates into a table of kernels and one of sweeps.
class RateTables : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context&) override { return true; }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      if (run.run_type != Run::RT_Iteration || run.repetition_index > 0) continue;
      const std::vector<std::string_view> parts = split(run.run_name.function_name, '/');
      const bool is_sweep = parts[0] == "sweep";
      TextRows& table = is_sweep ? sweeps_ : kernels_;
      std::string heading(parts[2]);
      if (is_sweep) {
        const std::string_view threads = split(parts[3], ':')[1];
        heading = fmt::format("{} thread{}", threads, threads == "1" ? "" : "s");
      }
      if (std::ranges::count(table[0], heading) == 0) table[0].push_back(heading);
      if (table.back()[0] != parts[1]) table.push_back({std::string(parts[1])});
      const auto rate = run.counters.find("items_per_second");
      table.back().push_back(
          rate == run.counters.end() ? "failed" : fmt::format("{:.3g}", rate->second / 1e6));
    }
  }

  std::string text(std::string_view target) const {
    return fmt::format(
        "Millions of points a second, for the first output of each model.\n\n"
        "{}\nWith {}, and the atlas in memory:\n\n{}",
        align_columns(kernels_), target, align_columns(sweeps_));
  }

 private:
  TextRows kernels_{{"Kernel, on one core"}}, sweeps_{{"Whole sweep"}};
};

}  // namespace

int bench_command(const BenchOptions& options) {
  const bool as_table = parse_name(options.format, {"table", "json"}, "format") == 0;
  std::vector<const Model*> models;
  for (const std::string& name : options.models) {
    const Model& model = find_model(name);
    if (std::ranges::count(models, &model) == 0) models.push_back(&model);
  }
  // All the models together must take under a minute.
  const double seconds = models.empty() ? 0.03 : 0.2;
  for (const Model& model : options.models.empty() ? all_models() : std::span<const Model>())
    models.push_back(&model);
  for (const Model* model : models) bench::register_kernels(*model, seconds);
  for (const Model* model : models) bench::register_sweeps(*model, seconds);

  // It keeps a pointer to the program's name.
  static char program[] = "groundsweep";
  char* arguments[] = {program, nullptr};
  int count = 1;
  benchmark::Initialize(&count, arguments);
  const std::string_view target = kernels::simd_target();
  if (as_table) {
    RateTables tables;
    benchmark::RunSpecifiedBenchmarks(&tables);
    print_results(tables.text(target));
  } else {
    benchmark::AddCustomContext("groundsweep_version", GROUNDSWEEP_VERSION);
    std::ostringstream json;
    benchmark::JSONReporter reporter;
    reporter.SetOutputStream(&json);
    benchmark::RunSpecifiedBenchmarks(&reporter);
    print_results(json.str());
  }
  benchmark::Shutdown();
  return 0;
}

}  // namespace groundsweep::cli
