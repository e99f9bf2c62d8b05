#pragma once

#include <filesystem>

namespace groundsweep::testing {

/// A file of the checkout, such as "tests/data/field.exact.csv".
std::filesystem::path source_path(const std::filesystem::path& relative);

}  // namespace groundsweep::testing
