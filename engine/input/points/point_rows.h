// Reads the cells of a point file's rows into a model's inputs.
#pragma once

#include <cstddef>
#include <deque>
#include <span>
#include <string_view>
#include <vector>

#include "engine/input/points/point_file.h"
#include "engine/input/points/records.h"

namespace groundsweep {

/// Holds one block's rows at a time. Several may work on blocks of one file at once.
class PointRows {
 public:
  explicit PointRows(const PointFile& file);

  // These return the number of points, which is that of the rows times PointInputs::list_points().
  // They throw InputError, which names the row and column of a bad cell.

  std::size_t parse(const RowBlock& block);
  /// All the rows of the file, for a job that needs them together.
  std::size_t parse_all(PointFile& file, std::size_t most_points);

  /// Of each of those points.
  std::span<const RowPlace> places() const { return places_; }
  std::string place_of(std::size_t point) const { return file_.place(places_[point]); }
  PointInputs& inputs() { return inputs_; }

  /// The cells of a column that is passed through. They last as long as the block.
  std::span<const std::string_view> texts(const PointFile::Column& column) const {
    return texts_[column.position];
  }

 private:
  void add_rows(const RowBlock& block);
  std::size_t spread();
  void check_shape(std::string_view row) const;
  void take_cells();
  void take_input(const PointFile::Column& column);
  std::string_view cell_at(std::size_t position) const;
  std::string_view with_decimal_point(std::string_view cell);

  const PointFile& file_;
  PointInputs inputs_;
  std::deque<RowBlock> blocks_;  ///< Of parse_all().
  RecordSplitter splitter_;
  std::vector<std::vector<std::string_view>> texts_;
  std::vector<RowPlace> places_;
  RowPlace at_;
};

}  // namespace groundsweep
