#include "engine/input/profile.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <sstream>
#include <utility>

#include "engine/catalogue/ground_inputs.h"
#include "engine/earth/path.h"
#include "engine/input/points/point_rows.h"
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

/// Makes sections of rows.
class ProfileBuilder {
 public:
  explicit ProfileBuilder(const PointInputs& columns) : columns_(columns) {
    for (std::size_t input = 0; input < columns.size(); ++input) {
      const std::string_view role = columns.parameter(input).settles[0];
      if (role == "distance")
        distance_ = input;
      else if (role == "elevation")
        elevation_ = input;
      else
        of_ground_.push_back(input);
    }
    // Names come first, so that conditions can change them.
    std::stable_partition(of_ground_.begin(), of_ground_.end(),
                          [&](std::size_t input) { return columns.parameter(input).is_label(); });
  }

  void start(std::size_t rows) {
    sections_.reserve(rows);
    recent_ = 0;
  }

  /// The message of its InputError gives the cause alone.
  void add_row(std::size_t point) {
    const double distance = columns_.number(distance_, point);
    const double elevation = elevation_ ? columns_.number(*elevation_, point) : 0;
    if (sections_.empty() && distance != 0)
      throw InputError(fmt::format(
          "a profile starts at the transmitter, so its first distance is 0, not {:g} m", distance));
    if (!sections_.empty()) {
      if (!(distance > last_distance_)) {
        throw InputError(
            fmt::format("the distance {:g} m is not beyond that of the row before, {:g} m; each "
                        "row must be further out",
                        distance, last_distance_));
      }
      sections_.back().length = distance - last_distance_;
      sections_.back().far_elevation = elevation;
    }
    if (sections_.size() == kMaxProfileRows)
      throw InputError(
          fmt::format("the profile has more rows than the limit of {}", kMaxProfileRows));
    last_distance_ = distance;
    sections_.push_back(section_at(point));
    sections_.back().near_elevation = elevation;
  }

  PathDefinition finish() {
    if (sections_.size() < 2)
      throw InputError("a profile needs at least two rows, for its two ends");
    sections_.pop_back();
    return std::exchange(sections_, {});
  }

 private:
  struct Recent {
    std::vector<double> numbers;
    std::vector<std::string> names;
    std::size_t section = 0;
  };

  Section section_at(std::size_t point) {
    Recent& own = grounds_[recent_ % kRecent];
    own.numbers.clear();
    own.names.clear();
    own.section = sections_.size();
    for (const std::size_t input : of_ground_) {
      if (columns_.parameter(input).is_label())
        own.names.emplace_back(columns_.label(input, point));
      else
        own.numbers.push_back(columns_.number(input, point));
    }
    const auto same = [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); };
    for (std::size_t i = 0; i < std::min(recent_, kRecent); ++i) {
      const Recent& other = grounds_[i];
      if (&other == &own || other.names != own.names ||
          !std::ranges::equal(other.numbers, own.numbers, same))
        continue;
      return {.text = sections_[other.section].text,
              .ground = sections_[other.section].ground,
              .twin = other.section};
    }
    ++recent_;
    Section section{own.names.empty() ? "" : own.names[0], ground_at(point)};
    if (section.text.empty())
      section.text = fmt::format("{:.4g} mS/m", 1e3 * section.ground.base.conductivity);
    return section;
  }

  GroundDefinition ground_at(std::size_t point) const {
    GroundDefinition ground;
    LayerDefinition top;
    for (const std::size_t input : of_ground_) {
      const Parameter& parameter = columns_.parameter(input);
      const bool of_layer = parameter.group == earth_input::kLayerGroup;
      Medium& medium = of_layer ? top.medium : ground.base;
      if (parameter.is_label()) {
        const GroundDefinition& named = columns_.meaning(input, point).ground();
        medium = named.base;
        if (!of_layer) ground.layers = named.layers;
        continue;
      }
      double value = columns_.number(input, point);
      if (const Condition* condition = parameter.condition) {
        for (Medium* each : {&ground.base, &top.medium}) {
          if (std::isnan(value) || std::erase(each->takes, parameter.name) == 0) continue;
          each->conditions.*condition->member = value;
        }
      } else if (parameter.name == "layer_thickness") {
        top.thickness = value;
      } else if (parameter.name.ends_with("permittivity")) {
        medium.permittivity = value;
      } else if (parameter.name == "loss_tangent") {
        medium.loss_tangent = value;
        medium.conductivity = 0;
      } else {
        if (parameter.convert)
          parameter.convert({{{&value, true}, {&value, true}, {&value, true}}}, {&value, 1});
        medium.conductivity = value;
      }
    }
    if (ground.base.loss_tangent != 0 && ground.base.lacks_permittivity())
      throw InputError("a loss tangent needs a column of permittivity");
    if (top.thickness > 0) ground.layers.insert(ground.layers.begin(), top);
    return ground;
  }

  /// A path crosses the same few grounds again and again.
  static constexpr std::size_t kRecent = 16;

  const PointInputs& columns_;
  std::size_t distance_ = 0;
  std::optional<std::size_t> elevation_;
  std::vector<std::size_t> of_ground_;
  PathDefinition sections_;
  double last_distance_ = 0;
  std::array<Recent, kRecent> grounds_;
  std::size_t recent_ = 0;
};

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
  ProfileBuilder builder(rows.inputs());
  std::string plain = fmt::format("# {}\n{}", name, plain_row(columns, {}));
  RowPlace last;
  for (RowBlock block; file.read_block(block);) {
    const std::size_t count = rows.parse(block);
    for (std::size_t i = 0; i < count; ++i) {
      last = rows.places()[i];
      at_place([&] { return file.place(last); }, [&] { builder.add_row(i); });
      plain += plain_row(rows.inputs(), i);
    }
  }
  Label profile{.name = name,
                .meaning = at_place([&] { return origin; }, [&] { return builder.finish(); }),
                .rows = std::move(plain),
                .last_row = file.place(last)};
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

std::vector<Label> profiles_of(PointInputs& columns, std::size_t count, std::size_t rows) {
  columns.complete();
  ProfileBuilder builder(columns);
  std::vector<Label> profiles(count);
  for (std::size_t i = 0; i < count; ++i) {
    Label& profile = profiles[i];
    profile.name = count == 1 ? "profile" : fmt::format("profile {}", i);
    const auto place = [&](std::size_t row) {
      return fmt::format("{}: row {}", profile.name, row);
    };
    builder.start(rows);
    for (std::size_t row = 0; row < rows; ++row)
      at_place([&] { return place(row); }, [&] { builder.add_row(i * rows + row); });
    profile.meaning = at_place([&] { return profile.name; }, [&] { return builder.finish(); });
    profile.last_row = place(rows - 1);
  }
  return profiles;
}

}  // namespace groundsweep
