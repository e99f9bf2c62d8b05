#include "engine/cli/sheets.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>

#include "engine/charts/request.h"

namespace groundsweep::cli {
namespace {

/// An input at one point.
TomlNode setting_at(const PointInputs& inputs, std::size_t input, std::size_t point) {
  const Parameter& parameter = inputs.parameter(input);
  return {.children = {TomlNode::of("name", parameter.name),
                       TomlNode::of("units", parameter.units()),
                       parameter.is_label() ? TomlNode::of("value", inputs.label(input, point))
                                            : TomlNode::of("value", inputs.number(input, point))}};
}

bool takes_one_value(const PointInputs& inputs, std::size_t input) {
  return std::ranges::all_of(inputs.arrays(input), [](const PointInput& array) {
    return std::ranges::count(array.values, array.values[0]) == std::ssize(array.values);
  });
}

/// That of the target or the readings. Where there is none, only `distance` is drawn.
std::string_view output_behind(const PointInputs& inputs) {
  for (std::size_t input = 0; input < inputs.size(); ++input) {
    if (const Parameter& target = inputs.parameter(input); target.kind == Parameter::Kind::kTarget)
      return find_column(inputs.request().model(), target.name).output->name;
  }
  return {};
}

/// With the inputs that matter and are the same at every point, for the caption.
TomlNode sheet_of(std::string_view kind, const PointInputs& inputs) {
  const std::string_view output = output_behind(inputs);
  TomlNode held = TomlNode::list("held");
  for (std::size_t input = 0; input < inputs.size(); ++input) {
    const Parameter& parameter = inputs.parameter(input);
    if (takes_one_value(inputs, input) && parameter.kind != Parameter::Kind::kTarget &&
        parameter.may_change(output) &&
        std::ranges::count(inputs.request().fitted(), &parameter) == 0)
      held.children.push_back(setting_at(inputs, input, 0));
  }
  return {.key = "sheet",
          .children = {TomlNode::of("kind", kind),
                       TomlNode::of("model", inputs.request().model().name), std::move(held)}};
}

/// Lays the readings along one input, with a curve for each set that agrees in the others.
class ReadingSets {
 public:
  ReadingSets(const PointInputs& inputs, const Misfit& misfit, const FitResult& result)
      : inputs_(inputs),
        misfit_(misfit),
        result_(result),
        along_(most_varied_input(inputs, misfit.readings())) {
    for (std::size_t input = 0; input < inputs.size(); ++input) {
      if (input != along_ && inputs.parameter(input).kind != Parameter::Kind::kTarget &&
          !takes_one_value(inputs, input))
        others_.push_back(input);
    }
    for (std::size_t i = 0; i < misfit.readings(); ++i) {
      places_.push_back(along_ ? inputs.number(*along_, i) : static_cast<double>(i + 1));
      std::string key;
      for (const std::size_t input : others_) key += as_json(setting_at(inputs, input, i));
      const auto [known, is_new] = numbers_.try_emplace(key, sets_.size());
      if (is_new) sets_.emplace_back();
      sets_[known->second].push_back(i);
    }
    const auto [least, most] = std::ranges::minmax(places_);
    is_logarithmic_ = along_ && least > 0 && most > 8 * least;
  }

  TomlNode axis() const {
    return {.key = "x",
            .children = {TomlNode::of("name", along_ ? inputs_.parameter(*along_).name : "reading"),
                         TomlNode::of("units", along_ ? inputs_.parameter(*along_).units() : "1"),
                         TomlNode::of("log", is_logarithmic_ ? 1 : 0)}};
  }

  TomlNode sets() const {
    // As many as the charts have colours.
    constexpr std::size_t kMostCurves = 7;
    TomlNode all = TomlNode::list("sets");
    if (!along_ || sets_.size() > kMostCurves) {
      std::vector<std::size_t> readings(places_.size());
      std::iota(readings.begin(), readings.end(), 0);
      all.children.push_back(points_of(readings));
      return all;
    }
    for (const std::vector<std::size_t>& readings : sets_) {
      TomlNode& set = all.children.emplace_back(points_of(readings));
      set.children.push_back(curve_of(readings, inputs_.parameter(*along_)));
      TomlNode& name = set.children.emplace_back(TomlNode::list("name"));
      for (const std::size_t input : others_)
        name.children.push_back(setting_at(inputs_, input, readings[0]));
    }
    return all;
  }

 private:
  TomlNode points_of(std::span<const std::size_t> readings) const {
    TomlNode points = TomlNode::list("points");
    for (const std::size_t i : readings) {
      const auto is_outlier = static_cast<double>(std::ranges::count(result_.outliers, i));
      points.children.push_back(TomlNode::list_of(
          "",
          std::array{places_[i], misfit_.reading(i), result_.model.values[i], result_.residuals[i],
                     static_cast<double>(result_.model.status[i]), is_outlier}));
    }
    return {.children = {std::move(points)}};
  }

  TomlNode curve_of(std::span<const std::size_t> readings, const Parameter& along) const {
    constexpr int kSteps = 300;
    std::vector<double> places;
    for (const std::size_t i : readings) places.push_back(places_[i]);
    const auto [least, most] = std::ranges::minmax(places);
    for (int step = 1; step < kSteps && along.dimension != Dimension::kCount; ++step) {
      const double share = static_cast<double>(step) / kSteps;
      places.push_back(is_logarithmic_ ? least * std::pow(most / least, share)
                                       : std::lerp(least, most, share));
    }
    std::ranges::sort(places);
    const Prediction model = misfit_.predict_along(result_.places, readings[0], along, places);
    return {.key = "curve",
            .children = {TomlNode::list_of("x", places), TomlNode::list_of("y", model.values),
                         TomlNode::list_of("status", model.status)}};
  }

  const PointInputs& inputs_;
  const Misfit& misfit_;
  const FitResult& result_;
  std::optional<std::size_t> along_;
  std::vector<std::size_t> others_;
  std::vector<double> places_;
  std::map<std::string, std::size_t> numbers_;
  std::vector<std::vector<std::size_t>> sets_;
  bool is_logarithmic_ = false;
};

}  // namespace

TomlNode contour_sheet(const PointInputs& inputs, std::span<const Contour> contours,
                       std::optional<Position> site) {
  TomlNode sheet = sheet_of("contours", inputs), all = TomlNode::list("contours");
  for (const Contour& contour : contours) {
    TomlNode radials = TomlNode::list("radials");
    for (const Radial& radial : contour.radials) {
      radials.children.push_back(TomlNode::list_of(
          "", std::array{radial.bearing, radial.distance, radial.is_flagged ? 1.0 : 0.0}));
    }
    all.children.push_back({.children = {TomlNode::of("name", contour.name), std::move(radials)}});
  }
  sheet.children.push_back(std::move(all));
  sheet.children.push_back(TomlNode::list_of("shared", contours[0].shared_texts));
  if (site)
    sheet.children.push_back(
        TomlNode::list_of("site", std::array{site->latitude, site->longitude}));
  return sheet;
}

TomlNode fit_sheet(const PointInputs& inputs, const Misfit& misfit, const FitResult& result) {
  TomlNode sheet = sheet_of("fit", inputs), found = TomlNode::list("found");
  for (const FittedInput& input : result.inputs) {
    found.children.push_back(
        {.children = {TomlNode::of("name", input.name), TomlNode::of("units", input.units),
                      TomlNode::of("value", input.value), TomlNode::of("low", input.low),
                      TomlNode::of("high", input.high)}});
  }
  const ReadingSets readings(inputs, misfit, result);
  const TomlNode output{.key = "y",
                        .children = {TomlNode::of("name", misfit.column().long_name),
                                     TomlNode::of("units", misfit.column().units),
                                     TomlNode::of("log", misfit.is_logarithmic() ? 1 : 0)}};
  sheet.children.insert(
      sheet.children.end(),
      {found, readings.axis(), output, readings.sets(), TomlNode::of("rms", result.rms),
       TomlNode::of("residual_units", misfit.residual_units())});
  return sheet;
}

}  // namespace groundsweep::cli
