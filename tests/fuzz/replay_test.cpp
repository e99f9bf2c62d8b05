// Replays the seeds, and every input that a fuzzer once failed on, from tests/fuzz/corpus.
#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <iterator>
#include <random>
#include <string>

#include "tests/fuzz/targets.h"
#include "tests/support/paths.h"

namespace groundsweep {
namespace {

/// Each input as it is, and then with a few seeded bytes changed, dropped or repeated.
void replay(const char* name, void (*target)(std::string_view), int mutations) {
  int files = 0;
  const auto folder = testing::source_path("tests/fuzz/corpus") / name;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    std::ifstream stream(entry.path(), std::ios::binary);
    const std::string original(std::istreambuf_iterator<char>(stream), {});
    EXPECT_NO_THROW(target(original)) << entry.path();
    std::mt19937 random(7);
    for (int i = 0; i < mutations && !original.empty(); ++i) {
      std::string bytes = original;
      for (int edits = 0; edits < 2; ++edits) {
        bytes.replace(random() % (bytes.size() + 1), random() % 3, random() % 3,
                      original[random() % original.size()]);
      }
      EXPECT_NO_THROW(target(bytes)) << bytes;
    }
    ++files;
  }
  EXPECT_GT(files, 0);
}

TEST(FuzzCorpus, Quantities) { replay("quantity", fuzz::quantity, 100); }
TEST(FuzzCorpus, Arguments) { replay("arguments", fuzz::arguments, 100); }
TEST(FuzzCorpus, PointFiles) { replay("point_file", fuzz::point_file, 100); }
TEST(FuzzCorpus, Configs) { replay("config", fuzz::config, 100); }
TEST(FuzzCorpus, SavedWork) { replay("saved_work", fuzz::saved_work, 100); }

}  // namespace
}  // namespace groundsweep
