#include "compiler/exchange/file_desk.hpp"

#include <fmt/core.h>

#include "compiler/exchange/load.hpp"
#include "compiler/fault.hpp"
#include "grammar/data/gdx.hpp"
#include "grammar/tools/shell.hpp"

namespace bmc::compiler {

void at_place(Span span, const std::function<void()>& action) {
  try {
    action();
  } catch (const DataError& error) {
    throw Fault(span, error.what(), error.remedy);
  }
}

void FileDesk::run(const ast::FileAccess& access, Span span) {
  using enum ast::FileAccess::Kind;
  if (access.kind <= checked_call) return this->call(*access.text, access.kind == checked_call, span);
  const bool writes = access.kind >= unload;
  const std::string name = access.text.value_or(writes ? output_ : input_);
  if (name.empty())
    throw Fault(
        span, "no GDX file is named",
        fmt::format("put its name in quotes, or set it with put_utility '{}' / 'NAME';", writes ? "gdxOut" : "gdxIn"));
  if (!writes) return at_place(span, [&] { this->load(access, with_ending(name, ".gdx"), span); });
  Unloader unloader(symbols_);
  if (access.items.empty()) unloader.add_everything();
  for (const ast::Transfer& item : access.items) {
    const Symbol& symbol = symbols_.get(item.own);
    access.kind == unload ? unloader.add(symbol, item.other.text) : unloader.add_with_domains(symbol, item.other.text);
  }
  write(with_ending(name, ".gdx"), std::move(unloader).dataset(), span);
}

void FileDesk::write(const std::string& file, const data::Dataset& data, Span span) const {
  at_place(span, [&] { host_.workspace->write(file, gdx_bytes(data, data::is_compression_wanted())); });
}

void FileDesk::load(const ast::FileAccess& access, const std::string& file, Span span) {
  const auto path = host_.workspace->find(file);
  if (!path)
    throw Fault(span, fmt::format("cannot find the file '{}'", file), "give its path from the folder of the model");
  const data::Dataset data = data::read_gdx(path->string(), host_.workspace->read(*path));
  const std::vector<Label> labels = symbols_.labels_of(data.labels);
  const bool is_point = access.kind == ast::FileAccess::Kind::load_point;
  const LoadRules rules{.data = data,
                        .labels = labels,
                        .host = host_,
                        .merges = is_point,
                        .checks_domain = access.kind == ast::FileAccess::Kind::checked_load,
                        .is_point = is_point};
  for (const ast::Transfer& item : access.items) load_symbol(symbols_.get(item.own), item, rules, symbols_);
  for (const data::Entry& entry : data.entries) {
    Symbol* const symbol = access.items.empty() && entry.fields() > 1 ? symbols_.find(entry.name) : nullptr;
    if (symbol != nullptr && static_cast<int>(symbol->kind) == static_cast<int>(entry.kind))
      load_symbol(*symbol, {.own = {entry.name, span}, .other = {entry.name, span}}, rules, symbols_);
  }
}

void FileDesk::call(const std::string& command, bool is_checked, Span span) {
  at_place(span, [&] {
    error_level_ = tools::run_command(
        command, *host_.workspace,
        [&](const std::string& cause, const std::string& remedy) { host_.warn(span, cause, remedy); });
  });
  if (is_checked && error_level_ != 0)
    throw Fault(span, "the model asks that this call succeed", "do what it would do, and remove it");
}

void FileDesk::run_utility(const std::string& command, const std::string& text, Span span) {
  using grammar::is_one_of;
  if (is_one_of(command, "gdxIn gdxOut")) {
    (is_one_of(command, "gdxIn") ? input_ : output_) = text;
  } else if (is_one_of(command, "exec shell exec.checkErrorLevel shell.checkErrorLevel exec.async")) {
    call(text, lower_case(command).ends_with("level"), span);
  } else if (is_one_of(command, "log msg msgLog stdOut stdErr")) {
    if (host_.display) host_.display(text + "\n");
  } else if (!is_one_of(command, "title winMsg click solver")) {
    throw Fault(span, fmt::format("put_utility has no command '{}' here", command),
                "use ren, gdxIn, gdxOut, exec, shell, log or msg");
  }
}

}  // namespace bmc::compiler
