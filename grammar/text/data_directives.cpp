#include "grammar/text/data_directives.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "grammar/data/gdx.hpp"
#include "grammar/data/import.hpp"
#include "grammar/limits.hpp"
#include "grammar/text/file_reader.hpp"
#include "grammar/tools/command.hpp"
#include "grammar/tools/shell.hpp"

namespace bmc::grammar {
namespace {

using LoadMode = ast::Load::Mode;

/// Quoted, or else the rest of the line.
std::string_view file_in(std::string_view rest) {
  rest = trimmed(rest);
  if (quoted_size(rest, 0) > 0) return take_argument(rest);
  return rest.ends_with(';') ? trimmed(rest.substr(0, rest.size() - 1)) : rest;
}

bool take_sign(std::string_view& rest, char sign) {
  drop_blanks(rest);
  return rest.starts_with(sign) && !take(rest, 1).empty();
}

std::string stem_of(std::string_view file) { return lower_case(renamed(file, "")); }

}  // namespace

bool DataDirectives::run(const Line& line, std::string_view name, std::string_view rest) {
  try {
    return dispatch(line, name, rest);
  } catch (const DataError& error) {
    line.fail(trimmed(rest).empty() ? name : trimmed(rest), error.what(), error.remedy);
  }
}

bool DataDirectives::dispatch(const Line& line, std::string_view name, std::string_view rest) {
  const auto add = [&](auto node) { statements.push_back({std::move(node), mark_(line, name)}); };
  if (same_word(name, "gdxIn")) {
    input_ = file_in(rest).empty() ? nullptr : open(line, file_in(rest));
  } else if (is_one_of(name, "load loadDC loadM loadR loadDCM loadDCR")) {
    if (!input_) line.fail(name, "no GDX file is open", "Name one above this with $gdxIn.");
    const char last = to_lower(name.back());
    load(line, name,
         {last == 'm'   ? LoadMode::merge
          : last == 'r' ? LoadMode::replace
                        : LoadMode::first,
          name.size() > 5, false, false, input_, transfers(line, rest)});
  } else if (is_one_of(name, "gdxLoad gdxLoadAll declareAndLoad")) {
    ast::Load whole{.mode = same_word(name, "declareAndLoad") ? LoadMode::declare : LoadMode::first,
                    .data = open(line, take_argument(rest)),
                    .items = transfers(line, rest)};
    whole.skips_undeclared = whole.items.empty();
    if (whole.items.empty()) whole.items = all_of(*whole.data, line, name);
    load(line, name, std::move(whole));
  } else if (is_one_of(name, "gdxOut gdxUnload")) {
    const std::string_view file = same_word(name, "gdxOut") ? file_in(rest) : take_argument(rest);
    output_ = file.empty() ? "" : with_ending(file, ".gdx");
    if (!file.empty()) unwritten_.insert(stem_of(output_));
    if (!file.empty()) add(ast::Unload{output_, true});
    if (same_word(name, "gdxUnload")) add(ast::Unload{std::exchange(output_, ""), false, transfers(line, rest)});
  } else if (same_word(name, "unload")) {
    if (output_.empty()) line.fail(name, "no GDX file is open for writing", "Name one above this with $gdxOut.");
    add(ast::Unload{output_, false, transfers(line, rest)});
  } else if (is_one_of(name, "clear kill")) {
    ast::Forget forget;
    for (const ast::Transfer& item : transfers(line, rest))
      outline_.note_load(forget.names.emplace_back(item.own).text, nullptr, false);
    add(std::move(forget));
  } else if (same_word(name, "import")) {
    import(line, name, rest);
  } else if (is_one_of(name, "call hiddenCall callAsync callAsyncNC callTool hiddenCallTool")) {
    call(line, name, rest);
  } else if (is_one_of(name, "echo echoN")) {
    echo_line(line, name, rest);
  } else if (same_word(name, "funcLibIn")) {
    take_argument(rest);
    if (stem_of(take_argument(rest)) != "stodclib")
      line.fail(name, "a model never loads a library, and bmc has only the functions of 'stodclib'",
                "Compute the values first, and read them as data.");
  } else {
    return false;
  }
  return true;
}

std::shared_ptr<const data::Dataset> DataDirectives::open(const Line& line, std::string_view file) {
  if (unwritten_.contains(stem_of(file)))
    line.fail(file, fmt::format("'{}' is written by $gdxOut only after all directives have run", file),
              "Read it with execute_load.");
  auto path = workspace_.find(with_ending(file, ".gdx"));
  if (!path) path = workspace_.find(std::string(file) + ".gdx");
  if (!path)
    line.fail(file, fmt::format("cannot find the file '{}'", with_ending(file, ".gdx")),
              "Give its path from the folder of the model.");
  return std::make_shared<const data::Dataset>(data::read_gdx(path->string(), workspace_.read(*path)));
}

std::vector<ast::Transfer> DataDirectives::transfers(const Line& line, std::string_view rest) {
  const auto take_name = [&] {
    drop_blanks(rest);
    const std::string_view word = rest.starts_with('*') ? take(rest, 1) : take_word(rest);
    if (word.empty())
      line.fail(rest.substr(0, 1), "expected the name of a symbol", "Write, for example, $load i j cost=c");
    return ast::Name{std::string(word), mark_(line, word)};
  };
  const auto take_suffix = [&] {
    return rest.starts_with('.') && take_sign(rest, '.') ? std::optional(take_name()) : std::nullopt;
  };
  std::vector<ast::Transfer> items;
  while (true) {
    take_while(rest, [](char c) { return is_blank(c) || c == ',' || c == ';'; });
    if (rest.empty()) return items;
    ast::Transfer& item = items.emplace_back(ast::Transfer{.own = take_name(), .own_suffix = take_suffix()});
    if (take_sign(rest, '<'))
      item.projection =
          rest.starts_with('=') ? ast::Transfer::Projection::from_left : ast::Transfer::Projection::from_right;
    const bool is_renamed = take_sign(rest, '=') || item.projection != ast::Transfer::Projection::none;
    item.other = is_renamed ? take_name() : item.own;
    item.other_suffix = is_renamed ? take_suffix() : item.own_suffix;
  }
}

std::vector<ast::Transfer> DataDirectives::all_of(const data::Dataset& data, const Line& line, std::string_view name) {
  const Span span = mark_(line, name);
  std::vector<ast::Transfer> items;
  for (const data::Entry& entry : data.entries) {
    if (entry.kind != data::Entry::Kind::alias)
      items.push_back({.own = {entry.name, span}, .other = {entry.name, span}});
  }
  return items;
}

void DataDirectives::load(const Line& line, std::string_view name, ast::Load load) {
  if (load.items.empty()) {
    for (const data::Entry& entry : load.data->entries)
      log.push_back(
          fmt::format("{}: {} indices, {} records  {}", entry.name, entry.dimension, entry.count(), entry.text));
  }
  for (const ast::Transfer& item : load.items) {
    const data::Entry entry = load.data->get(item.other.text);
    const bool is_whole = load.mode != LoadMode::merge && item.projection == ast::Transfer::Projection::none;
    outline_.note_load(item.own.text, is_whole ? &entry : nullptr, load.mode == LoadMode::declare);
  }
  load.takes_undf = dialect_.is_on(Switch::undf);
  statements.push_back({std::move(load), mark_(line, name)});
}

void DataDirectives::import(const Line& line, std::string_view name, std::string_view rest) {
  constexpr const char* form = "Write, for example, $import cost(i,j) data.xlsx Costs!B3";
  data::ImportRequest request{std::string(take_word(rest))};
  if (same_word(request.name, "set")) request = {std::string(take_word(rest)), true};
  for (bool goes_on = take_sign(rest, '('); goes_on; goes_on = take_sign(rest, ','))
    request.domain.emplace_back(take_sign(rest, '*') ? "*" : take_word(rest));
  const bool is_closed = request.domain.empty() || take_sign(rest, ')');
  if (request.name.empty() || !is_closed || std::ranges::count(request.domain, "") > 0)
    line.fail(name, "expected a name, and its sets in brackets", form);
  if (request.is_set && request.domain.empty()) request.domain = {"*"};
  for (const tools::Argument& word :
       tools::split_arguments(rest.ends_with(';') ? rest.substr(0, rest.size() - 1) : rest)) {
    if (word.is("cdim") && word.count() <= std::ssize(request.domain)) {
      request.column_places = word.count();
    } else if (word.value || !request.range.empty()) {
      line.fail(rest, fmt::format("'{}' has no place here", word.name),
                std::string(form) + ", with a name that has a blank in quotes.");
    } else {
      (request.file.empty() ? request.file : request.range) = word.name;
    }
  }
  if (request.file.empty()) line.fail(name, "expected a file's name", form);
  const data::Tell tell = [&](const std::string& cause, const std::string& remedy) {
    workspace_.tell({line.locate(name), cause, remedy});
  };
  const auto data = std::make_shared<const data::Dataset>(import_table(request, workspace_, tell));
  load(line, name,
       {.mode = LoadMode::declare, .checks_domain = true, .data = data, .items = all_of(*data, line, name)});
}

void DataDirectives::call(const Line& line, std::string_view name, std::string_view rest) {
  const bool is_checked = same_word(take_tag(rest), ".checkErrorLevel") || dialect_.is_on(Switch::checked_calls);
  const std::string lowered = lower_case(rest);
  if (std::ranges::any_of(unwritten_,
                          [&](const std::string& stem) { return lowered.find(stem + ".gdx") != std::string::npos; })) {
    statements.push_back({ast::LateCall{std::string(rest)}, mark_(line, name)});
    return;
  }
  error_level_ = tools::run_command(rest, workspace_, [&](const std::string& cause, const std::string& remedy) {
    workspace_.tell({line.locate(trimmed(rest)), cause, remedy});
  });
  if (is_checked && error_level_ != 0)
    line.fail(name, "the model asks that this call succeed", "Do what it would do, and remove it.");
}

void DataDirectives::echo_line(const Line& line, std::string_view name, std::string_view rest) {
  drop_blanks(rest);
  std::size_t sign = rest.rfind('>');
  if (sign == std::string_view::npos || sign < quoted_size(rest, 0)) sign = rest.size();
  if (sign > 0 && rest[sign - 1] == '>') --sign;
  std::string_view text = trimmed(rest.substr(0, sign));
  if (!text.empty() && quoted_size(text, 0) == text.size()) text = take_argument(text);
  echo(line, rest.substr(sign), std::string(text) + (same_word(name, "echo") ? "\n" : ""));
}

void DataDirectives::echo(const Line& line, std::string_view target, std::string text) {
  std::string_view rest = target;
  if (!take_sign(rest, '>'))
    line.fail(target, "expected '>' and a file's name", "Write > FILE to replace the file, or >> FILE to add to it.");
  const bool appends = take_sign(rest, '>');
  const std::string_view file = file_in(rest);
  if (file == "/dev/null") return;
  try {
    std::error_code unknown;
    const std::uintmax_t size = appends ? std::filesystem::file_size(workspace_.destination(file), unknown) : 0;
    constexpr std::size_t least_cost = 10'000;
    echoed_ += least_cost + text.size() + (unknown ? 0 : size);
    if (echoed_ > max_echoed_bytes)
      throw DataError("the directives have written too much, or too often",
                      "Write long texts with put, or in one $onEcho.");
    workspace_.write(file, std::move(text), appends);
  } catch (const DataError& error) {
    line.fail(file, error.what(), error.remedy);
  }
}

}  // namespace bmc::grammar
