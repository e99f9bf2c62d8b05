// The named inputs of scattered points, for `eval`, Python and the library: checked, completed
// with defaults, and evaluated.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "engine/compute/points.h"
#include "engine/input/config/config.h"
#include "engine/input/keys.h"
#include "engine/input/request.h"
#include "engine/quantity/quantity.h"

namespace groundsweep {

/// The extents of an array in C order. A scalar has none.
using Shape = std::vector<std::size_t>;

template <class Item>
void repeat_each(std::vector<Item>& items, std::size_t times) {
  std::vector<Item> repeated;
  repeated.reserve(items.size() * times);
  for (const Item& item : items) repeated.insert(repeated.end(), times, item);
  items = std::move(repeated);
}

/// Every member throws InputError for bad input. A name may carry a unit, as keys.h describes.
class PointInputs {
 public:
  explicit PointInputs(const Model& model) : request_(model) {}
  /// `own_grounds` are those of a config, and must outlive it.
  PointInputs(Request request, std::span<const Label> own_grounds)
      : request_(std::move(request)), own_grounds_(own_grounds) {}

  /// It comes before any input. The unknown's own name then takes the two ends of the search, as
  /// the text FROM..TO or as an array of two.
  void solve_for(std::string_view name);
  /// The same for the unknowns of a fit, whose names may also take one value to start from.
  void fit(std::span<const std::string> names);

  /// As Request::ask_for(). It comes before complete().
  void ask_for(std::span<const OutputColumn> columns) { request_.ask_for(columns); }

  /// Takes these beside the model's inputs. They must outlive it.
  void offer_remarks(const std::vector<Parameter>& remarks) { request_.offer(remarks); }

  /// One value for all points, as a user writes it: "100 kHz", "sea".
  void set_text(std::string_view name, std::string_view text);
  /// An array of such texts.
  void set_texts(std::string_view name, std::span<const std::string> texts, Shape shape);

  /// An array of labels that are read already.
  void set_labels(std::string_view name, std::vector<Label> labels, Shape shape);

  /// A number for each point, or one for all. In base units they are borrowed, not copied.
  void set_numbers(std::string_view name, std::span<const double> numbers);
  /// The same for an array of any shape, but the caller must see to check_numbers().
  std::size_t set_unchecked_numbers(std::string_view name, std::span<const double> numbers,
                                    Shape shape);
  void check_numbers(std::size_t input) const;

  /// Starts an input whose values come one by one, and returns its index.
  std::size_t add_column(std::string_view name);
  /// Unlike the others, the messages of these two give the cause alone. A condition may be left
  /// empty in a row whose material does not take it, which check_last_row() sees to.
  void append(std::size_t input, std::string_view text, const NumberStyle& style = {});
  void append_label(std::size_t input, std::string_view text, const Parameter& read_as);
  void check_last_row() const;
  /// A file that a column names is looked for beside this one, and then in the current folder.
  void find_files_beside(const std::filesystem::path& file) { folder_ = file.parent_path(); }

  /// Makes each row of the columns a point for each of these values. The last list is the fastest.
  void add_list(const Setting& setting);
  bool is_list(std::size_t input) const { return inputs_[input].is_list; }
  /// The number of points that each row makes.
  std::size_t list_points() const { return list_points_; }
  /// Once the columns have their rows, which are at least one.
  void spread_over_lists(std::size_t rows);

  /// Empties the columns, for the next batch of points.
  void clear_columns();

  /// An axis or a fixed input of a sweep, which must outlive it. Each value holds for `repeats`
  /// points in a row, and then they all come round again.
  void add_setting(const Setting& setting, std::size_t repeats);
  /// Makes this point of that sweep the one that number() and label() know as 0.
  void start_at(std::size_t point) { first_point_ = point; }

  /// Fills in the defaults, once all inputs are named. Throws if one is missing or not taken. A
  /// hidden default takes effect either way.
  void complete(bool with_hidden_defaults = false);

  /// What evaluate_points() needs for one input. A length may need two arrays; see GivenInput.
  std::vector<PointInput> arrays(std::size_t input) const;

  /// Completes the inputs, then fills the outputs and `status`, which has an element a point.
  void evaluate(std::span<const PointOutput> outputs, std::span<std::uint8_t> status,
                BlockScheduler schedule = on_arena_threads);

  /// As first_refused_point(), once evaluate() has thrown.
  std::size_t first_refused(std::size_t points) const;

  /// Inputs are numbered in the order given, and the defaults come last.
  std::size_t size() const { return inputs_.size(); }
  const Parameter& parameter(std::size_t input) const { return *inputs_[input].parameter; }
  const Shape& shape(std::size_t input) const { return inputs_[input].shape; }
  /// Whether its value may differ from point to point.
  bool varies(std::size_t input) const;
  /// In base units, so never in wavelengths. That takes the point's solution, in base units, if
  /// the frequency is solved for.
  double number(std::size_t input, std::size_t point, double solution = kernels::kNaN) const;
  const Label& meaning(std::size_t input, std::size_t point) const;
  std::string_view label(std::size_t input, std::size_t point) const {
    return meaning(input, point).name;
  }

  /// Null if the ground is given by its constants.
  const Medium* base(std::size_t point) const;

  const Request& request() const { return request_; }
  /// Its copies share them. evaluate() adds to them only after keep_model_notes().
  Notes& notes() const { return *notes_; }
  void keep_model_notes() { model_notes_ = notes_.get(); }

 private:
  struct Values {
    const Parameter* parameter = nullptr;
    Shape shape = {};
    bool is_column = false, is_list = false;
    const Unit* written_unit = nullptr;  ///< That of the last value that had one.
    std::size_t repeats = 0;  ///< As for add_setting(), or 0 if each point has a value of its own.
    std::span<const double> borrowed = {};
    std::vector<double> owned = {};  ///< Numbers, or indices into `labels`.
    /// Empty, or as long as `owned`. Each length is in one of the two, and zero in the other.
    std::vector<double> wavelengths = {};
    std::vector<Label> labels = {};  ///< Those that have occurred.
    /// The index of each label's name, and of the other spellings that have occurred.
    std::unordered_map<std::string, double> spellings_seen = {};

    std::span<const double> all() const { return owned.empty() ? borrowed : owned; }
    std::string element_name(std::size_t element) const;
    void repeat(std::size_t times);
    /// Repeats the first `period` values until there are `size`.
    void cycle(std::size_t period, std::size_t size);
  };

  std::size_t add(std::string_view name, Shape shape = {});
  double index_of_label(Values& values, std::string_view text, const Parameter& read_as);
  void set_search(std::span<const std::string> texts, const Key& key);
  void set_in_unit(std::size_t input, std::span<const double> numbers, const Key& key);
  std::size_t index_at(const Values& values, std::size_t point) const;
  double value_at(const Values& values, std::size_t point) const {
    return values.all()[index_at(values, point)];
  }
  const Values* frequency_input() const;
  std::vector<PointInput> model_arrays(std::size_t points) const;

  Request request_;
  std::span<const Label> own_grounds_;
  std::vector<Values> inputs_;
  std::filesystem::path folder_;
  std::size_t first_point_ = 0, list_points_ = 1;
  std::shared_ptr<Notes> notes_ = std::make_shared<Notes>();
  Notes* model_notes_ = nullptr;
};

}  // namespace groundsweep
