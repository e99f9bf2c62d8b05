#include "engine/compute/landmarks.h"

#include <algorithm>

#include "engine/earth/path.h"

namespace groundsweep {

Landmarks::Landmarks(std::span<const GivenInput> inputs, const Search& search)
    : inputs_(inputs.begin(), inputs.end()), search_(&search) {
  const Parameter& unknown = *search.unknown;
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    const Parameter& given = *inputs[i].parameter;
    if (given.gives_frequency()) frequency_ = i;
    if (given.kind == Parameter::Kind::kPath && unknown.name == "distance") path_ = i;
    if (given.name == unknown.peaks_at) peaks_.push_back(i);
    if (given.most_wavelengths == kernels::kInfinity || !search.prefers_good()) continue;
    if (given.limits == unknown.name) longest_unknown_ = given.most_wavelengths;
    const std::string_view limited = given.limits.empty() ? given.name : given.limits;
    for (std::size_t length = 0; length < inputs.size() && unknown.gives_frequency(); ++length) {
      if (inputs[length].parameter->name == limited && !inputs[length].in_wavelengths)
        reaches_.push_back({length, given.most_wavelengths});
    }
  }
}

Search Landmarks::search_at(const Block& block, std::size_t point) const {
  Search search = *search_;
  const auto end_at = [&](double end) {
    if ((end - search.from) * (search.to - end) > 0) search.to = end;
  };
  // The conversion between a frequency and a wavelength is its own inverse.
  for (const auto& [length, most_wavelengths] : reaches_)
    end_at(wavelength_from(*search.unknown, block.inputs[length][point] / most_wavelengths));
  if (longest_unknown_) {
    end_at(*longest_unknown_ *
           wavelength_from(*inputs_[frequency_].parameter, block.inputs[frequency_][point]));
  }
  if (path_) {
    const double wavelength =
        wavelength_from(*inputs_[frequency_].parameter, block.inputs[frequency_][point]);
    const double end = length_of(path_at(block, point)) / (search.in_wavelengths ? wavelength : 1);
    if (std::min(search.from, search.to) < end) {
      search.from = std::min(search.from, end);
      search.to = std::min(search.to, end);
    }
  }
  return search;
}

const PathDefinition& Landmarks::path_at(const Block& block, std::size_t point) const {
  const std::size_t input = path_.value_or(0);
  return inputs_[input].labels[static_cast<std::size_t>(block.inputs[input][point])].path();
}

std::span<const double> Landmarks::turns_at(const Block& block, std::size_t point) {
  turns_.clear();
  if (peaks_.empty() && !path_) return turns_;
  const double wavelength =
      wavelength_from(*inputs_[frequency_].parameter, block.inputs[frequency_][point]);
  double peak = 0;
  for (const std::size_t i : peaks_)
    peak += block.inputs[i][point] * (inputs_[i].in_wavelengths ? wavelength : 1);
  if (peak != 0) turns_.push_back(peak);
  if (path_) {
    const PathDefinition& sections = path_at(block, point);
    // The field rises and falls with the land, but a search cannot visit every row of a long
    // profile.
    const std::size_t stride = sections.size() / 512 + 1;
    double boundary = 0;
    for (std::size_t j = 1; j < sections.size(); ++j) {
      boundary += sections[j - 1].length;
      if (const auto twin = sections[j].twin;
          twin && *twin == sections[j - 1].twin.value_or(j - 1)) {
        if (j % stride == 0) turns_.push_back(boundary);
        continue;
      }
      // The field sets off as the root of the way past a boundary. A second sample shows how fast.
      const double room =
          j + 1 < sections.size() ? std::min(sections[j].length, boundary) : boundary;
      turns_.insert(turns_.end(), {boundary, boundary + room / 32});
    }
  }
  if (search_->in_wavelengths) {
    for (double& turn : turns_) turn /= wavelength;
  }
  return turns_;
}

}  // namespace groundsweep
