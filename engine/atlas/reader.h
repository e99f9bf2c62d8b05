// Reads an atlas from what the file itself says, with no need of today's catalogue.
#pragma once

#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "engine/atlas/journal.h"
#include "engine/atlas/tiling.h"
#include "engine/input/config/config.h"

namespace groundsweep {

struct Variable {
  std::string name;
  std::string long_name;
  std::string units;
  bool checksummed = true;  ///< Another program may have saved it without.
};

struct AtlasContents {
  int format_version = 0;
  std::string title;
  std::string model;
  Provenance provenance;
  Storage storage;
  std::vector<Setting> axes;
  std::vector<Setting> fixed;
  std::vector<Variable> variables;  ///< The outputs, then `status`.
  bool sealed = false;              ///< No other program has edited or repacked the file.
};

class AtlasReader {
 public:
  /// Throws DamageError, or InputError if the file is no atlas or is of a later format.
  explicit AtlasReader(const std::filesystem::path& path);
  AtlasReader(const AtlasReader&) = delete;
  AtlasReader& operator=(const AtlasReader&) = delete;
  ~AtlasReader();

  const AtlasContents& contents() const { return contents_; }

  /// Reads a box of one of the variables, last axis fastest. Throws DamageError.
  void read(std::size_t variable, const Box& box, std::vector<double>& values) const;

 private:
  struct Handles;

  std::filesystem::path path_;
  AtlasContents contents_;
  std::unique_ptr<Handles> handles_;
};

}  // namespace groundsweep
