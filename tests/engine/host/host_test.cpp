// `run` inside a program that has its own use for HDF5, TBB and signals.
#include <dlfcn.h>
#include <gmock/gmock.h>
#include <groundsweep/engine.h>
#include <hdf5.h>
#include <tbb/global_control.h>
#include <tbb/info.h>

#include <atomic>
#include <chrono>
#include <csignal>
#include <fstream>
#include <future>
#include <iterator>
#include <thread>

#include "tests/support/scratch_folder.h"

namespace {

namespace fs = std::filesystem;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

using Chunk = std::vector<char>;

/// If it is set, HDF5 copies each chunk that it is given, and passes the copy through this.
std::function<void(Chunk&)> on_chunk;

std::string bytes_in(const fs::path& path) {
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

class Host : public ::testing::Test {
 protected:
  void SetUp() override {
    std::ofstream(folder_ / "sea.toml") << R"(model = "ground"
      outputs = ["skin_depth"]
      axes.frequency = { from = 1e6, to = 1e9, points = 1000 }
      fixed.ground = "sea")";
  }
  void TearDown() override { on_chunk = nullptr; }

  /// The bytes of the atlas.
  std::string sweep(const std::string& name, const groundsweep::SweepOptions& options = {}) const {
    groundsweep::run(folder_ / "sea.toml", folder_ / name, options);
    return bytes_in(folder_ / name);
  }

  /// Writes and reads an atlas, and then makes HDF5 fail on the calling thread.
  void use_hdf5_in_every_way() const {
    const std::string atlas = sweep("a.h5", {.force = true});
    EXPECT_EQ(sweep("a.h5", {.resume = true}), atlas);
    constexpr std::size_t kSignatureSize = 8;
    std::ofstream(folder_ / "cut.h5") << atlas.substr(0, kSignatureSize);
    EXPECT_THROW(sweep("cut.h5", {.resume = true}), std::invalid_argument);
  }

  groundsweep::testing::ScratchFolder folder_;
};

using HostDeathTest = Host;

TEST_F(HostDeathTest, ItsUnclosedFileIsFlushedAtExit) {
  // The child starts afresh, so that `run` is the first to use HDF5. It is told where to write.
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  ::setenv("HOSTS_FILE", (folder_ / "hosts.h5").c_str(), 0);
  const std::string path = std::getenv("HOSTS_FILE");
  const auto host = [&] {
    sweep("a.h5");
    fs::remove_all(folder_ / "");
    const hid_t file = H5Fcreate(path.c_str(), H5F_ACC_EXCL, H5P_DEFAULT, H5P_DEFAULT);
    H5Gcreate2(file, "precious", H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT);
    std::exit(0);
  };
  EXPECT_EXIT(host(), ::testing::ExitedWithCode(0), "^$");
  ::unsetenv("HOSTS_FILE");
  const hid_t file = H5Fopen(path.c_str(), H5F_ACC_RDONLY, H5P_DEFAULT);
  EXPECT_GT(H5Lexists(file, "precious", H5P_DEFAULT), 0);
  H5Fclose(file);
}

TEST_F(Host, MayCloseTheLibraryBetweenRuns) {
  const std::string first = sweep("a.h5");
  ASSERT_GE(H5close(), 0);
  EXPECT_EQ(sweep("b.h5"), first);
}

TEST_F(Host, KeepsItsOpenFileAndIsLeftNoneOfOurs) {
  const hid_t file =
      H5Fcreate((folder_ / "hosts.h5").c_str(), H5F_ACC_EXCL, H5P_DEFAULT, H5P_DEFAULT);
  use_hdf5_in_every_way();
  EXPECT_EQ(H5Fget_obj_count(H5F_OBJ_ALL, H5F_OBJ_ALL), 1);
  EXPECT_GE(H5Fclose(file), 0);
}

TEST_F(Host, KeepsItsErrorHandlerAndItsErrors) {
  int reports = 0;
  const H5E_auto2_t count = [](hid_t, void* counter) { return ++*static_cast<int*>(counter); };
  H5Eset_auto2(H5E_DEFAULT, count, &reports);
  H5Fclose(H5I_INVALID_HID);
  const ssize_t errors = H5Eget_num(H5E_DEFAULT);
  ASSERT_GT(errors, 0);

  use_hdf5_in_every_way();
  EXPECT_EQ(H5Eget_num(H5E_DEFAULT), errors);
  EXPECT_EQ(reports, 1);
  H5Fclose(H5I_INVALID_HID);
  EXPECT_EQ(reports, 2);
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
}

#ifndef H5_NO_DEPRECATED_SYMBOLS
TEST_F(Host, KeepsAnErrorHandlerOfTheOldInterface) {
  int reports = 0;
  H5Eset_auto1([](void* counter) { return ++*static_cast<int*>(counter); }, &reports);
  use_hdf5_in_every_way();
  EXPECT_EQ(reports, 0);
  H5Fclose(H5I_INVALID_HID);
  EXPECT_EQ(reports, 1);
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
}
#endif

TEST_F(Host, KeepsItsSignalHandlersAndItsLimitOnThreads) {
  const auto settings = [] {
    std::vector<void (*)(int)> handlers;
    for (const int signal : {SIGINT, SIGTERM, SIGXFSZ, SIGPIPE, SIGCHLD}) {
      struct sigaction action {};
      ::sigaction(signal, nullptr, &action);
      handlers.push_back(action.sa_handler);
    }
    using Control = tbb::global_control;
    return std::pair(handlers, Control::active_value(Control::max_allowed_parallelism));
  };
  const auto before = settings();
  const auto stop_in_the_middle = [&](std::uint64_t done, std::uint64_t) {
    EXPECT_EQ(settings(), before);
    return done == 0;
  };
  std::ofstream(folder_ / "sea.toml") << R"(model = "surface-wave"
    outputs = ["series_c"]
    axes.distance = { from = 1, to = 1000, points = 10000 }
    axes.frequency = { from = 1e6, to = 1e7, points = 5000 }
    fixed.ground = "sea")";
  sweep("a.h5", {.threads = tbb::info::default_concurrency() + 1, .progress = stop_in_the_middle});
  EXPECT_EQ(settings(), before);
}

TEST_F(Host, TwoRunsAtOnceAreNeverBothInsideHdf5) {
  const std::string alone = sweep("alone.h5");
  std::atomic<int> inside = 0;
  on_chunk = [&](Chunk&) {
    EXPECT_EQ(++inside, 1);
    // Room for the other run to come in.
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
    --inside;
  };
  std::future<std::string> other = std::async(std::launch::async, [&] { return sweep("a.h5"); });
  EXPECT_EQ(sweep("b.h5"), alone);
  EXPECT_EQ(other.get(), alone);
}

TEST_F(Host, AnHdf5ThatReadsEachChunkGivesTheSameAtlas) {
  const groundsweep::SweepOptions large{.set = {"axes.frequency.points=1000000"}};
  const std::string unread = sweep("a.h5", large);
  std::size_t bytes_read = 0;
  on_chunk = [&](Chunk& chunk) { bytes_read += chunk.size(); };
  EXPECT_TRUE(sweep("b.h5", large) == unread);
  EXPECT_GT(bytes_read, 1'000'000 * sizeof(double));
}

TEST_F(Host, AnHdf5ThatChangesAChunkIsRefusedAndTheWorkIsSaved) {
  const std::string sound = sweep("a.h5");
  on_chunk = [](Chunk& chunk) { std::swap(chunk[0], chunk[1]); };
  EXPECT_THAT([&] { sweep("b.h5"); },
              ThrowsMessage<std::runtime_error>(HasSubstr("the library changed a chunk")));
  EXPECT_FALSE(fs::exists(folder_ / "b.h5"));
  on_chunk = nullptr;
  EXPECT_EQ(sweep("b.h5", {.resume = true}), sound);
}

}  // namespace

// The engine's calls come here first, outside any lock that HDF5 itself may have.
extern "C" [[gnu::visibility("default")]] herr_t H5Dwrite_chunk(hid_t dset_id, hid_t dxpl_id,
                                                                uint32_t filters,
                                                                const hsize_t* offset,
                                                                size_t data_size, const void* buf) {
  const auto write = reinterpret_cast<decltype(&H5Dwrite_chunk)>(dlsym(RTLD_NEXT, __func__));
  if (!on_chunk) return write(dset_id, dxpl_id, filters, offset, data_size, buf);
  Chunk copy(static_cast<const char*>(buf), static_cast<const char*>(buf) + data_size);
  on_chunk(copy);
  return write(dset_id, dxpl_id, filters, offset, data_size, copy.data());
}
