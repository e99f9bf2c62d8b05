#include "engine/input/profile.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>
#include <sstream>
#include <utility>

#include "engine/catalogue/ground_inputs.h"
#include "engine/earth/path.h"
#include "engine/input/points/point_rows.h"
#include "engine/input/profile_builder.h"
#include "engine/limits.h"
#include "engine/place.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

const std::vector<Parameter>& profile_inputs() {
  static const std::vector<Parameter> inputs = [] {
    constexpr std::string_view kInMetres = "a profile is the same at every frequency";
    std::vector<Parameter> all{Parameter({.name = "distance",
                                          .dimension = Dimension::kLength,
                                          .implied_words = "path along",
                                          .why_not_wavelengths = kInMetres})};
    for (const std::string_view name : {"elevation", "altitude", "height", "terrain"}) {
      all.emplace_back(
             Input{.name = name,
                   .dimension = Dimension::kLength,
                   .range = {.min = -12e3, .max = 12e3},
                   .optional = true,
                   .implied_words = "ground terrain surface amsl asl above mean sea level",
                   .why_not_wavelengths = kInMetres})
          .settles = {"elevation"};
    }
    for (Parameter& ground : ground_inputs({})) {
      // The input of that name may serve for every row, so only a conductivity can be missed.
      ground.optional = ground.optional || ground.settles[0] == "permittivity";
      all.push_back(std::move(ground));
    }
    for (Parameter& input : all) {
      if (!input.optional) input.group = "a profile";
    }
    return all;
  }();
  return inputs;
}

/// One row in base units, or without a point the headings.
std::string plain_row(const PointInputs& columns, std::optional<std::size_t> point) {
  std::string row;
  for (std::size_t input = 0; input < columns.size(); ++input) {
    const Parameter& parameter = columns.parameter(input);
    if (!point) {
      row += parameter.name;
    } else if (!parameter.is_label()) {
      row += fmt::format("{}", columns.number(input, *point));
    } else {
      row += '"';
      for (const char c : columns.label(input, *point)) row.append(c == '"' ? 2 : 1, c);
      row += '"';
    }
    row += input + 1 < columns.size() ? ',' : '\n';
  }
  return row;
}

Label read_table(std::istream& stream, const std::string& name, const std::string& origin,
                 std::span<const Label> own_grounds, Notes* notes) {
  PointInputs columns = profile_columns(own_grounds);
  PointFile file(stream, origin, columns);
  PointRows rows(file);
  const std::size_t count = rows.parse_all(file, kMaxProfileRows);
  PathDefinition sections;
  ProfileBuilder builder(rows.inputs());
  builder.start(sections);
  std::string plain = fmt::format("# {}\n{}", name, plain_row(columns, {}));
  for (std::size_t i = 0; i < count; ++i) {
    at_place([&] { return rows.place_of(i); }, [&] { builder.add_row(i); });
    plain += plain_row(rows.inputs(), i);
  }
  at_place([&] { return origin; }, [&] { builder.finish(); });
  Label profile{.name = name,
                .meaning = std::move(sections),
                .rows = std::move(plain),
                .last_row = file.place(rows.places().back())};
  if (notes == nullptr) return profile;
  for (std::string& note : columns.notes().take()) notes->add(std::move(note));
  const auto& headings = file.layout().headings;
  const bool has_units =
      has_unit(*std::ranges::find(headings, profile_inputs().data(), &Heading::parameter));
  if (!has_units && length_of(profile.path()) < 1000)
    notes->add(
        fmt::format("{}: a bare distance is read in metres; if these are not, head them as in "
                    "\"distance (km)\"",
                    origin));
  return profile;
}

}  // namespace

PointInputs profile_columns(std::span<const Label> own_grounds) {
  static const Model table = [] {
    Model named{};
    named.name = "profile";
    return named;
  }();
  return {Request(table, profile_inputs()), own_grounds};
}

Label read_profile(std::string_view text, const std::filesystem::path& folder,
                   std::span<const Label> own_grounds, Notes* notes) {
  const std::size_t line_end = text.find('\n');
  const bool is_table = line_end != std::string_view::npos, is_named = text.starts_with("# ");
  const std::string name(!is_table  ? trim(text)
                         : is_named ? text.substr(2, line_end - 2)
                                    : "profile");
  if (name.empty() || has_control_character(name))
    throw InputError("a profile needs the name of its file");
  if (!is_table)
    return read_table(*open_text_file(folder / name), name, (folder / name).string(), own_grounds,
                      notes);
  std::istringstream table{std::string(text.substr(is_named ? line_end + 1 : 0))};
  return read_table(table, name, name, own_grounds, notes);
}

ProfileArrays::ProfileArrays(PointInputs columns, std::size_t count, std::size_t rows)
    : columns_(std::move(columns)), count_(count), rows_(rows) {
  columns_.complete();
}

void ProfileArrays::read(std::span<const double> which, std::vector<Label>& profiles) const {
  ProfileBuilder builder(columns_);
  const std::string last_row = fmt::format(": row {}", rows_ - 1);
  profiles.resize(which.size(), {.name = "profile", .meaning = PathDefinition()});
  for (std::size_t i = 0; i < which.size(); ++i) {
    const auto number = static_cast<std::size_t>(which[i]);
    Label& profile = profiles[i];
    if (count_ > 1) profile.name.assign("profile ").append(std::to_string(number));
    profile.last_row.assign(profile.name).append(last_row);
    auto& sections = std::get<PathDefinition>(profile.meaning);
    sections.reserve(rows_);
    builder.start(sections);
    for (std::size_t row = 0; row < rows_; ++row) {
      at_place([&] { return fmt::format("{}: row {}", profile.name, row); },
               [&] { builder.add_row(number * rows_ + row); });
    }
    at_place([&] { return profile.name; }, [&] { builder.finish(); });
  }
}

std::vector<Label> ProfileArrays::read_first(std::size_t count) const {
  std::vector<double> which(count);
  std::iota(which.begin(), which.end(), 0);
  std::vector<Label> profiles;
  read(which, profiles);
  return profiles;
}

}  // namespace groundsweep
