#include "runtime/formats/annotations.hpp"

#include <algorithm>
#include <map>
#include <pugixml.hpp>
#include <sstream>

#include "runtime/formats/block_tags.hpp"

namespace bmc {
namespace {

/// Finds the columns that an annotation names. If any name does not suit the LP format, CPLEX writes them all in
/// another form there, with their index: `buy[a-b]` as `buy(amb)#7`. The .ann keeps the first form.
class ColumnFinder {
 public:
  explicit ColumnFinder(const NameList& columns) : columns_(columns) {
    for (int column = 0; column < columns.size(); ++column) {
      const std::string_view name = columns[column];
      const std::size_t mark = name.rfind('#');
      if (mark == std::string_view::npos) continue;
      if (const std::optional<int> index = read_count(name.substr(mark + 1))) renamed_.emplace(*index, column);
    }
  }

  [[nodiscard]] std::optional<int> find(std::string_view name, std::optional<int> index) const {
    if (const std::optional<int> column = columns_.find(name); column || !index) return column;
    for (auto [entry, end] = renamed_.equal_range(*index); entry != end; ++entry) {
      if (is_renaming(name, columns_[entry->second])) return entry->second;
    }
    return std::nullopt;
  }

 private:
  /// A renaming keeps letters and digits, puts one character for any other, and may put `_` in front.
  static bool is_renaming(std::string_view name, std::string_view renamed) {
    renamed = renamed.substr(0, renamed.rfind('#'));
    if (grammar::count_characters(renamed) > grammar::count_characters(name) + 1) return false;
    constexpr std::size_t surely_kept = 200;  // A long name is cut.
    for (const char letter : name.substr(0, surely_kept)) {
      if (!grammar::is_name_part(letter)) continue;
      const std::size_t at = renamed.find(letter);
      if (at == std::string_view::npos) return false;
      renamed.remove_prefix(at + 1);
    }
    return true;
  }

  const NameList& columns_;
  std::multimap<int, int> renamed_;  ///< By the index in their names.
};

/// In an LP file, CPLEX writes the range of a row `r` as a column `Rgr`, of which the .ann knows nothing.
void place_range_columns(const MatrixModel& model, std::vector<std::optional<int>>& blocks) {
  for (int row = 0; row < model.problem.row_count(); ++row) {
    const std::optional<int> range = model.names->columns.find("Rg" + model.names->rows[row]);
    if (!range || blocks[*range]) continue;
    for (const Term& term : model.problem.rows[row]) blocks[*range] = std::max(blocks[*range], blocks[term.index]);
  }
}

}  // namespace

Tags read_ann(const TextFile& file, const MatrixModel& model) {
  const auto at = [&](std::ptrdiff_t offset) {
    return file.text().substr(std::clamp<std::ptrdiff_t>(offset, 0, file.end().data() - file.text().data()), 0);
  };
  pugi::xml_document document;
  const pugi::xml_parse_result parsed =
      document.load_buffer(file.text().data(), file.text().size(), pugi::parse_default, pugi::encoding_utf8);
  if (!parsed)
    file.refuse(at(parsed.offset), std::string("the XML is not well formed: ") + parsed.description(),
                "it may be cut off; write or copy it again");
  const pugi::xml_node annotation =
      document.child("CPLEXAnnotations").find_child_by_attribute("CPLEXAnnotation", "name", "cpxBendersPartition");
  if (!annotation)
    file.refuse(at(0), "the file has no annotation named cpxBendersPartition",
                "write it with CPLEX, or with `bmc --write`");

  const auto count = [&](const pugi::xml_node& node, const char* name) {
    const std::optional<int> value = read_count(node.attribute(name).value());
    if (!value)
      file.refuse(at(node.offset_debug()), cited(name) + " is not a whole number, zero or more",
                  "0 is the master, and 1 and up are subproblems");
    return *value;
  };
  const int columns = model.problem.column_count();
  const ColumnFinder finder(model.names->columns);
  std::vector<std::optional<int>> values(columns);
  for (const pugi::xml_node object : annotation.children("object")) {
    constexpr int of_columns = 1;
    if (count(object, "type") != of_columns) continue;
    for (const pugi::xml_node entry : object.children("anno")) {
      const std::string name = entry.attribute("name").value();
      const std::optional<int> index = read_count(entry.attribute("index").value());
      const int column = name.empty() ? count(entry, "index") : finder.find(name, index).value_or(columns);
      if (column >= columns) {
        file.refuse(at(entry.offset_debug()),
                    "the model has no column " + cited(name.empty() ? entry.attribute("index").value() : name),
                    "check the name, and that the files belong together");
      }
      values[column] = count(entry, "value");
    }
  }
  place_range_columns(model, values);
  const int by_default = annotation.attribute("default").empty() ? 0 : count(annotation, "default");
  std::vector<int> blocks;
  blocks.reserve(values.size());
  for (const std::optional<int> value : values)
    blocks.push_back(value.value_or(by_default) == 0 ? Partition::master : value.value_or(by_default));
  return tags_of_blocks(blocks);
}

std::string ann_text(const Partition& partition, std::span<const std::string> column_names) {
  pugi::xml_document document;
  pugi::xml_node annotation = document.append_child("CPLEXAnnotations").append_child("CPLEXAnnotation");
  annotation.append_attribute("name") = "cpxBendersPartition";
  annotation.append_attribute("type") = "long";
  annotation.append_attribute("default") = 0;
  pugi::xml_node object = annotation.append_child("object");
  object.append_attribute("type") = 1;
  for (int column = 0; column < std::ssize(partition.column_block); ++column) {
    pugi::xml_node entry = object.append_child("anno");
    entry.append_attribute("name") = column_names[column].c_str();
    entry.append_attribute("index") = column;
    entry.append_attribute("value") = partition.column_block[column] + 1;
  }
  std::ostringstream text;
  document.save(text, " ", pugi::format_indent | pugi::format_attribute_single_quote);
  return text.str();
}

}  // namespace bmc
