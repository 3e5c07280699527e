#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "grammar/characters.hpp"
#include "grammar/data/gdx.hpp"
#include "grammar/tools/command.hpp"

namespace bmc::tools {
namespace {

char sign_named(const std::string& word, char usual) {
  if (word.empty()) return usual;
  if (grammar::is_one_of(word, "comma period")) return grammar::same_word(word, "comma") ? ',' : '.';
  if (grammar::is_one_of(word, "semicolon tab")) return grammar::same_word(word, "tab") ? '\t' : ';';
  throw DataError(fmt::format("'{}' is no separator", word), "write comma, semiColon, tab or period");
}

class CsvConversion {
 public:
  CsvConversion(const Call& call, const data::Grid& grid) : call_(call), grid_(grid) {
    int width = grid.row(0).empty() ? 0 : grid.row(0).back().first + 1;
    for (const Argument& option : call.arguments) {
      if (option.is("colCount")) width = option.count();
    }
    for (const Argument& option : call.arguments) set(option, width);
    if (name_.empty()) throw DataError("csv2gdx has no name for the symbol", "add id=NAME");
  }

  data::Dataset convert(const std::string& file) {
    data::DatasetBuilder builder(file);
    const bool has_value_place = values_.size() > 1 || (value_place_ && !values_.empty());
    const int dimension = static_cast<int>(index_.size()) + (row_stem_.empty() ? 0 : 1) + (has_value_place ? 1 : 0);
    data::Entry entry{name_, values_.empty() ? data::Entry::Kind::set : data::Entry::Kind::parameter, dimension};
    data::PlaceLabels places(dimension);
    for (std::size_t k = 0; has_value_place && k < values_.size(); ++k) {
      places.back().push_back(builder.label(!column_stem_.empty() ? column_stem_ + std::to_string(k + 1)
                                            : has_header_         ? label_at(0, values_[k])
                                                                  : "val" + std::to_string(k + 1)));
    }
    for (std::size_t k = 0; has_value_place && k < values_.size(); ++k) {
      if (std::ranges::find(places.back(), places.back()[k]) != places.back().begin() + static_cast<std::ptrdiff_t>(k))
        grid_.refuse(0, values_[k] - 1, "an earlier column has the same heading",
                     "rename one, or leave it out of values=");
    }
    data::KeyRegister seen;
    for (int row = has_header_ ? 1 : 0, number = 1; row < grid_.height(); ++row) {
      if (grid_.row(row).empty()) continue;
      std::vector<std::int32_t> key;
      if (!row_stem_.empty()) key.push_back(builder.label(row_stem_ + std::to_string(number++)));
      for (const int column : index_) key.push_back(builder.label(label_at(row, column)));
      for (std::size_t k = 0; k < key.size(); ++k) places[k].push_back(key[k]);
      if (!seen.is_new(key)) {
        if (values_.empty()) continue;
        grid_.refuse(row, 0, "an earlier row has the same labels", "remove one of the two, or add a column to index=");
      }
      add_records(row, key, has_value_place ? places.back() : std::vector<std::int32_t>(), builder, entry.records);
    }
    for (int k = 0; k < dimension; ++k)
      builder.add_projection(entry.domain.emplace_back("Dim" + std::to_string(k + 1)), places[k]);
    builder.add(name_, entry.kind, dimension) = entry;
    return std::move(builder).finish();
  }

 private:
  void set(const Argument& option, int width) {
    if (option.is("id"))
      name_ = option.text();
    else if (option.is("index"))
      index_ = positions_in(option, width);
    else if (option.is("value values"))
      values_ = positions_in(option, width);
    else if (option.is("text"))
      text_ = positions_in(option, width);
    else if (option.is("useHeader"))
      has_header_ = option.flag();
    else if (option.is("storeZero"))
      keeps_zeros_ = option.flag();
    else if (option.is("valueDim"))
      value_place_ = option.flag();
    else if (option.is("autoRow"))
      row_stem_ = option.text();
    else if (option.is("autoCol"))
      column_stem_ = option.text();
    else if (!option.is("colCount trace checkDate acceptBadUels"))
      option.refuse("csv2gdx");
  }

  /// The column counts from 1.
  [[nodiscard]] std::string label_at(int row, int column) const {
    const data::Cell* cell = grid_.at(row, column - 1);
    if (cell == nullptr)
      grid_.refuse(row, column - 1, "this label is missing", "fill the cell, or check fieldSep= and index=");
    return cell->text;
  }

  void add_records(int row, std::span<const std::int32_t> key, std::span<const std::int32_t> headings,
                   data::DatasetBuilder& builder, data::Records& records) {
    if (values_.empty()) {
      const data::Cell* text = text_.empty() ? nullptr : grid_.at(row, text_.front() - 1);
      records.keys.insert(records.keys.end(), key.begin(), key.end());
      records.values.push_back(text != nullptr ? builder.text(text->text) : 0);
    }
    for (std::size_t k = 0; k < values_.size(); ++k) {
      const data::Cell* cell = grid_.at(row, values_[k] - 1);
      if (cell == nullptr) continue;
      const double value = data::value_in(grid_, row, values_[k] - 1, *cell, call_.tell, has_told_);
      if (value == 0 && !keeps_zeros_) continue;
      records.keys.insert(records.keys.end(), key.begin(), key.end());
      if (!headings.empty()) records.keys.push_back(headings[k]);
      records.values.push_back(value);
    }
  }

  const Call& call_;
  const data::Grid& grid_;
  std::string name_;
  std::vector<int> index_;
  std::vector<int> values_;
  std::vector<int> text_;
  std::string row_stem_;
  std::string column_stem_;
  bool has_header_ = false;
  bool keeps_zeros_ = false;
  bool value_place_ = false;
  bool has_told_ = false;
};

}  // namespace

void csv2gdx(Call call) {
  auto [file, bytes] = call.input(call.take("input i", true), {".csv"});
  const std::string output = call.take("output o");
  const char separator = sign_named(call.take("fieldSep"), ',');
  data::Grid grid = data::read_csv_grid(file, std::move(bytes), separator);
  grid.decimal_mark = sign_named(call.take("decimalSep"), '.');
  call.workspace.write(output.empty() ? renamed(file, ".gdx") : with_ending(output, ".gdx"),
                       gdx_bytes(CsvConversion(call, grid).convert(file), false));
}

}  // namespace bmc::tools
