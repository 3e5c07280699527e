#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <utility>

#include "grammar/characters.hpp"
#include "grammar/data/gdx.hpp"
#include "grammar/data/table_writer.hpp"
#include "grammar/tools/command.hpp"

namespace bmc::tools {
namespace {

using data::TableLayout;
using data::WritingStyle;

/// One symbol, or one text, with the options in force for it.
struct Transfer {
  Argument subject;
  TableLayout layout;
  WritingStyle style;
  std::string range;
  std::optional<int> places;
  std::optional<int> row_places;
  std::optional<int> column_places;

  /// `known` is the dimension of a symbol that is written.
  void settle_places(std::optional<int> known) {
    const int dimension =
        known.value_or(places.value_or(row_places || column_places ? row_places.value_or(0) + column_places.value_or(0)
                                       : subject.is("dset")        ? 1
                                                                   : 2));
    layout.column_places = column_places.value_or(row_places ? dimension - *row_places : std::min(dimension, 1));
    layout.row_places = style.row_places = row_places.value_or(dimension - layout.column_places);
    if (layout.row_places < 0 || layout.column_places < 0 || layout.row_places + layout.column_places != dimension)
      throw DataError(fmt::format("rdim and cdim of '{}' do not add up to its {} indices", subject.text(), dimension),
                      "correct them, or leave one out");
  }
};

/// Such an option holds for all that follows.
bool set_global(const Argument& option, Transfer& next) {
  if (option.is("se skipEmpty"))
    next.layout.most_empty = option.count();
  else if (option.is("sq squeeze"))
    next.layout.keeps_zeros = !(next.style.squeezes = option.flag());
  else if (option.is("cMerge"))
    next.layout.fills_merged = option.count() == 1;
  else if (option.is("naIn"))
    next.layout.na_text = option.text();
  else if (option.is("epsOut"))
    next.style.eps = option.text();
  else if (option.is("naOut"))
    next.style.na = option.text();
  else if (option.is("undfOut"))
    next.style.undf = option.text();
  else if (option.is("pInfOut"))
    next.style.plus_infinity = option.text();
  else if (option.is("mInfOut"))
    next.style.minus_infinity = option.text();
  else if (option.is("zeroOut"))
    next.style.zero = option.text();
  else if (option.is("resetOut"))
    next.style = {.squeezes = next.style.squeezes};
  else
    return option.is(
        "log logAppend trace checkDate rWait reCalc runMacros updLinks filter incRC acronyms allUELs maxDupeErrors "
        "colMerge intAsText link linkID nc nameConv");
  return true;
}

TableLayout::Members members_named(const Argument& option) {
  using enum TableLayout::Members;
  constexpr std::array<std::pair<std::string_view, TableLayout::Members>, 5> names{
      {{"auto", automatic}, {"dense all", all}, {"noData", labels}, {"sparse string strings", filled}, {"yn", marked}}};
  for (const auto& [words, members] : names) {
    if (grammar::is_one_of(option.text(), words)) return members;
  }
  throw DataError(fmt::format("'{}' is not a value of 'values'", option.text()),
                  "give auto, dense, sparse, noData or yn");
}

void set_own(const Argument& option, Transfer& transfer) {
  const auto ignore = [&](std::set<int>& ignored) {
    for (const int position : positions_in(option, 0)) ignored.insert(position - 1);
  };
  if (option.is("rng"))
    transfer.range = option.text();
  else if (option.is("dim"))
    transfer.places = option.count();
  else if (option.is("rdim"))
    transfer.row_places = option.count();
  else if (option.is("cdim"))
    transfer.column_places = option.count();
  else if (option.is("values"))
    transfer.layout.members = members_named(option);
  else if (option.is("ignoreRows"))
    ignore(transfer.layout.ignored_rows);
  else if (option.is("ignoreColumns"))
    ignore(transfer.layout.ignored_columns);
  else if (option.is("merge clear"))
    transfer.style.manner = option.is("merge") ? WritingStyle::Manner::merge : WritingStyle::Manner::clear;
  else
    option.refuse("gdxxrw");
}

/// Each row has a type, a name and a range. The first row names the options of the further columns.
std::vector<Argument> arguments_in_index(data::Workbook& book, const std::string& place) {
  const data::Range range = book.find(place);
  const data::Grid& grid = book.sheet(range.sheet);
  const data::Area& area = range.area;
  std::vector<Argument> all;
  for (int row = area.top; row < grid.height(); ++row) {
    const data::Cell* type = area.contains(row, area.left) ? grid.at(row, area.left) : nullptr;
    if (row == area.top && (type == nullptr || !grammar::is_one_of(type->text, "par set dset var equ text"))) continue;
    if (type != nullptr && type->text.starts_with('*')) continue;
    for (const auto& [column, cell] : grid.row(row)) {
      if (!area.contains(row, column)) continue;
      const data::Cell* heading = column == area.left + 1                    ? type
                                  : column > area.left + 2 && row > area.top ? grid.at(area.top, column)
                                                                             : nullptr;
      if (column == area.left + 2 && type != nullptr) {
        all.push_back({"rng", cell.label()});
      } else if (heading != nullptr) {
        all.push_back({heading->label(), cell.label()});
      } else if (column > area.left || grid.at(row, column + 1) == nullptr) {
        std::ranges::copy(split_arguments(cell.label()), std::back_inserter(all));
      }
    }
  }
  return all;
}

std::vector<Transfer> transfers_of(const std::vector<Argument>& given, data::Workbook& book) {
  std::vector<Argument> arguments;
  for (const Argument& argument : given)
    std::ranges::copy(argument.is("index") ? arguments_in_index(book, argument.text()) : std::vector{argument},
                      std::back_inserter(arguments));
  std::vector<Transfer> all;
  Transfer next;
  for (const Argument& argument : arguments) {
    if (argument.is("par set dset var equ text textID hText")) {
      all.emplace_back(next).subject = argument;
    } else if (!set_global(argument, next)) {
      set_own(argument, all.empty() ? next : all.back());
    }
  }
  return all;
}

void read_workbook(const Call& call, const std::string& file, const std::string& bytes, const std::string& output) {
  data::Workbook book(file, bytes);
  data::DatasetBuilder builder(file);
  for (Transfer& transfer : transfers_of(call.arguments, book)) {
    if (!transfer.subject.is("par set dset"))
      throw DataError(fmt::format("'{}' cannot be read from a workbook", transfer.subject.name),
                      "use par, set or dset");
    transfer.settle_places(std::nullopt);
    const data::Range range = book.find(transfer.range);
    TableLayout& layout = transfer.layout;
    layout.area = range.area;
    if (transfer.subject.is("dset")) layout.members = TableLayout::Members::labels;
    const auto kind = transfer.subject.is("par") ? data::Entry::Kind::parameter : data::Entry::Kind::set;
    read_table(book.sheet(range.sheet), layout, builder,
               builder.add(transfer.subject.text(), kind, layout.row_places + layout.column_places), call.tell);
  }
  call.workspace.write(output.empty() ? renamed(file, ".gdx") : with_ending(output, ".gdx"),
                       gdx_bytes(std::move(builder).finish(), false));
}

void write_workbook(const Call& call, const data::Dataset& data, std::string output) {
  output = output.empty() ? renamed(data.file, ".xlsx") : with_ending(output, ".xlsx");
  if (ending_of(output) == ".xls") {
    call.tell(fmt::format("'{}' is written as '{}x'", output, output), "bmc does not write the old .xls format");
    output += 'x';
  }
  std::error_code unknown;
  const bool is_here =
      std::filesystem::exists(call.workspace.destination(output), unknown) && call.workspace.writes_files;
  const auto old = is_here ? call.workspace.destination(output) : call.workspace.find(output);
  data::Workbook book = old ? data::Workbook(output, call.workspace.read(*old)) : data::Workbook(output);
  for (Transfer& transfer : transfers_of(call.arguments, book)) {
    const data::Range range = book.find(transfer.range, true);
    const std::string& subject = transfer.subject.text();
    if (transfer.subject.is("text textID hText")) {
      book.write(range.sheet, range.area.top, range.area.left,
                 {.text = transfer.subject.is("textID") ? data.get(subject).text : subject});
      continue;
    }
    const std::size_t dot = subject.find('.');
    const data::Entry entry = data.get(subject.substr(0, dot));
    transfer.style.field = dot == std::string::npos ? 0 : data::field_of(subject.substr(dot + 1));
    if (transfer.style.field < 0 || transfer.style.field >= entry.fields())
      throw DataError(fmt::format("'{}' has no such field", subject),
                      "a variable or an equation has .l, .m, .lo, .up and .scale");
    transfer.settle_places(entry.dimension);
    write_table(book, range, data, entry, transfer.style);
  }
  call.workspace.write(output, book.bytes());
}

}  // namespace

void gdxxrw(Call call) {
  auto [file, bytes] = call.input(call.take("input i", true), {".xlsx", ".xlsm", ".xls", ".gdx"});
  const std::string output = call.take("output o", true);
  if (ending_of(file) == ".gdx") return write_workbook(call, data::read_gdx(file, std::move(bytes)), output);
  read_workbook(call, file, bytes, output);
}

}  // namespace bmc::tools
