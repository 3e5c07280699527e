#include "grammar/syntax/exchange.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "grammar/syntax/expression.hpp"
#include "grammar/syntax/keywords.hpp"

namespace bmc::grammar {
namespace {

std::optional<ast::Name> read_dotted(Scanner& in) {
  if (*in.cursor() != '.' || !is_letter(in.cursor()[1])) return std::nullopt;
  in.accept('.');
  return in.word();
}

ast::Transfer read_transfer(Scanner& in, ast::Name own) {
  ast::Transfer item{.own = std::move(own), .own_suffix = read_dotted(in)};
  item.other = item.own;
  item.other_suffix = item.own_suffix;
  if (in.accept('<')) {
    item.projection = in.accept('=') ? ast::Transfer::Projection::from_left : ast::Transfer::Projection::from_right;
  } else if (!in.accept('=')) {
    return item;
  }
  const std::optional<ast::Name> other = *in.next() == '*' ? in.set_name() : in.word();
  if (!other) in.expected("the symbol's name in the file", "Write OWN=OTHER, with the model's name first.");
  item.other = *other;
  item.other_suffix = read_dotted(in);
  return item;
}

void intern_entry(const data::Dataset& data, const data::Entry& entry, ast::Load& load, LabelTable& labels) {
  const auto take = [&](std::size_t label) {
    if (load.labels[label] < 0) load.labels[label] = labels.intern(data.labels[label]);
  };
  std::vector<bool> is_used(data.labels.size());
  entry.scan([&](const data::Records& batch) {
    for (const std::int32_t label : batch.keys) entry.dimension == 1 ? take(label) : void(is_used[label] = true);
  });
  for (std::size_t label = 0; label < is_used.size(); ++label) {
    if (is_used[label]) take(label);
  }
}

}  // namespace

std::optional<ast::FileAccess> read_file_access(Scanner& in) {
  using enum ast::FileAccess::Kind;
  constexpr std::array<std::pair<std::string_view, ast::FileAccess::Kind>, 11> kinds{
      {{"execute.checkerrorlevel", checked_call},
       {"execute.async", call},
       {"execute", call},
       {"executetool.checkerrorlevel", checked_call},
       {"executetool", call},
       {"execute_load", load},
       {"execute_loaddc", checked_load},
       {"execute_loadpoint", load_point},
       {"execute_loadhandle", load_handle},
       {"execute_unload", unload},
       {"execute_unloaddi", unload_with_domains}}};
  const std::string_view word = word_at(in.next());
  const bool is_symbol = same_word(word, "executetool") && !is_quote(*after_space(end_of(word))) &&
                         !lower_case(word_at(end_of(word) + (*end_of(word) == '.' ? 1 : 0))).starts_with("checkerror");
  if (is_symbol) return std::nullopt;
  const auto* const found = std::ranges::find_if(kinds, [&](const auto& kind) { return in.accept(kind.first); });
  if (found == kinds.end()) return std::nullopt;
  ast::FileAccess access{found->second, *read_conditions(in)};
  if (const auto text = in.quoted()) access.text = *text;
  if (access.kind <= checked_call) {
    if (!access.text) in.expected("a command in quotes", "Write, for example, execute 'gdxxrw results.gdx par=cost';");
    return access;
  }
  while (true) {
    in.accept(',');
    std::optional<ast::Name> own = in.name();
    if (!own) return access;
    access.items.push_back(read_transfer(in, std::move(*own)));
  }
}

std::optional<ast::FunctionImport> read_function_import(Scanner& in) {
  const std::string_view word = word_at(in.next());
  if (!is_one_of(word, "function functions") || !is_letter(*after_space(end_of(word)))) return std::nullopt;
  in.seek(end_of(word));
  ast::FunctionImport import;
  while (std::optional<ast::Name> name = in.name()) {
    in.text();
    std::optional<ast::Name> function = in.accept('/') && in.word() ? read_dotted(in) : std::nullopt;
    if (!function || !in.accept('/'))
      in.expected("the library's function", "Write function quantile / stolib.icdfNormal /;");
    import.items.emplace_back(std::move(*name), std::move(*function));
    in.accept(',');
  }
  return import;
}

void intern_labels(Scanner& in, ast::Load& load) {
  const data::Dataset& data = *load.data;
  for (const std::string& label : data.labels) load.labels.push_back(in.labels().find(label));
  for (const ast::Transfer& item : load.items) {
    if (std::ranges::count(load.labels, -1) == 0) return;
    try {
      intern_entry(data, data.get(item.other.text), load, in.labels());
    } catch (const DataError& error) {
      in.fail(item.other.span, error.what(), error.remedy);
    }
  }
}

std::optional<ast::Load> given_for(Scanner& in, const ast::Name& name) {
  const std::shared_ptr<const data::Dataset>& given = in.context().given;
  if (!given || given->find(name.text) == nullptr) return std::nullopt;
  ast::Load load{.checks_domain = true, .data = given, .items = {{.own = name, .other = name}}};
  intern_labels(in, load);
  return load;
}

}  // namespace bmc::grammar
