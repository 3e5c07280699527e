// Reads sets and parameters from blocks of cells, with labels in their first rows and columns.
#pragma once

#include <functional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "grammar/data/dataset.hpp"
#include "grammar/data/grid.hpp"
#include "grammar/portable/hash_map.hpp"
#include "grammar/syntax/label_table.hpp"

namespace bmc::data {

using Tell = std::function<void(const std::string& cause, const std::string& remedy)>;

class DatasetBuilder {
 public:
  explicit DatasetBuilder(std::string file) { data_.file = std::move(file); }

  /// It replaces one of the same name.
  Entry& add(std::string name, Entry::Kind kind, int dimension);
  std::int32_t label(std::string_view text) { return labels_.intern(text); }
  double text(const std::string& words);
  /// Adds a set of these labels, which may repeat.
  void add_projection(const std::string& name, std::span<const std::int32_t> labels);
  Dataset finish() &&;

 private:
  Dataset data_;
  grammar::LabelTable labels_;
};

/// Tells whether a key has been seen.
class KeyRegister {
 public:
  bool is_new(std::span<const std::int32_t> key);

 private:
  HashSet<std::string> seen_;
};

struct TableLayout {
  /// What a set's cells mean.
  enum class Members : std::uint8_t {
    automatic,  ///< `all` for a list, and `marked` for a table.
    all,        ///< Every key belongs, and a cell is its text.
    labels,     ///< The same, without texts.
    filled,     ///< Those with a cell, which is their text.
    marked,     ///< Those with a cell other than 0, N or No.
  };

  Area area;
  int row_places = 1;
  int column_places = 1;
  int most_empty = 1;  ///< More empty rows or columns than this end an open area.
  Members members = Members::automatic;
  bool keeps_zeros = false;
  bool fills_merged = false;  ///< Of values; a merged label always fills its cells.
  bool is_strict = false;     ///< What would be a note is an error.
  std::string na_text;
  std::set<int> ignored_rows;
  std::set<int> ignored_columns;
};

/// The labels at each place, in their order and with repeats. They include those that have no value.
using PlaceLabels = std::vector<std::vector<std::int32_t>>;

/// Fills an entry of the builder. Throws DataError.
PlaceLabels read_table(const Grid& grid, const TableLayout& layout, DatasetBuilder& builder, Entry& entry,
                       const Tell& tell);

/// The value of a parameter's cell. Text is UNDF, and told of once.
double value_in(const Grid& grid, int row, int column, const Cell& cell, const Tell& tell, bool& has_told);

}  // namespace bmc::data
