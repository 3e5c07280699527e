#include "compiler/put/writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "compiler/evaluate/arithmetic.hpp"
#include "compiler/exchange/file_desk.hpp"
#include "compiler/memory_budget.hpp"
#include "compiler/put/field.hpp"
#include "grammar/text/take.hpp"

namespace bmc::compiler {
namespace {

using Area = Document::Area;
using ItemKind = PutItem::Kind;

bool is_screen(const Symbol& file) { return file.path.empty() || lower_case(file.path) == "con"; }

/// The attributes for an item's width and alignment.
std::pair<std::string_view, std::string_view> layout_attributes(ItemKind kind) {
  if (kind == ItemKind::number) return {"nw", "nj"};
  if (kind == ItemKind::membership) return {"sw", "sj"};
  if (kind == ItemKind::label) return {"lw", "lj"};
  return {"tw", "tj"};
}

/// By the codes of `.case`: 1 for upper, 2 for lower.
std::string in_case(const std::string& text, std::size_t code) {
  if (code == 1) return grammar::upper_case(text);
  return code == 2 ? lower_case(text) : text;
}

std::string delimited(const std::string& text, bool is_number, bool is_first, PrintControl control) {
  std::string field;
  if (!is_first) field = control == PrintControl::commas ? "," : control == PrintControl::tabs ? "\t" : " ";
  if (is_number) return field + text;
  field += '"';
  for (const char c : text) field.append(c == '"' ? 2 : 1, c);
  return field + '"';
}

/// For the codes that a solve can leave.
std::string status_text(ItemKind kind, double code) {
  using Word = std::pair<double, std::string_view>;
  constexpr std::array<Word, 8> of_models{{{1, "Optimal"},
                                           {3, "Unbounded"},
                                           {4, "Infeasible"},
                                           {7, "Feasible Solution"},
                                           {8, "Integer Solution"},
                                           {10, "Integer Infeasible"},
                                           {13, "Error No Solution"},
                                           {14, "No Solution Returned"}}};
  constexpr std::array<Word, 5> of_solvers{{{1, "Normal Completion"},
                                            {2, "Iteration Interrupt"},
                                            {3, "Resource Interrupt"},
                                            {8, "User Interrupt"},
                                            {10, "Solver Failure"}}};
  const std::span<const Word> words = kind == ItemKind::model_status ? std::span<const Word>(of_models) : of_solvers;
  const auto found = std::ranges::find(words, code, &Word::first);
  return found == words.end() ? number_text(code) : fmt::format("{} {}", code, found->second);
}

void copy_attributes(const Symbol& from, Symbol& to) {
  auto target = to.named_attributes.begin();
  for (const auto& [name, table] : from.named_attributes) (target++)->second.set(0, table.get(0));
}

}  // namespace

void PutWriter::write(const Put& put, Span span) {
  using ast::PutKind;
  const Area area = put.kind == PutKind::title    ? Area::title
                    : put.kind == PutKind::header ? Area::header
                                                  : Area::window;
  for (const PutItem& item : put.items) {
    if (!evaluator_.all_hold(item.conditions)) continue;
    if (item.kind == ItemKind::file) {
      choose(*item.symbol);
      // Naming a file opens it, so that `putclose f;` alone makes an empty one. After `put f;`, `.ap` may still be set.
      if (put.kind == PutKind::close) open_current(item.span);
    } else {
      write(item, open_current(item.span).document, area);
    }
    note_change(*current_->symbol);
  }
  if (put.kind == PutKind::page) open_current(span).document.end_page();
  if (put.kind == PutKind::clear) {
    for (const Area each : {Area::title, Area::header, Area::window}) open_current(span).document.clear(each);
  }
  if (current_ == nullptr) return;
  if (put.kind == PutKind::close) close(*current_);
  note_change(*current_->symbol);
}

void PutWriter::choose(Symbol& file) {
  current_ = &files_.try_emplace(file.number, File{&file, Document(file)}).first->second;
}

std::vector<std::pair<std::string, std::string>> PutWriter::commands_of(const Put& put, Span span) {
  std::vector<std::string> lines(1);
  for (const PutItem& item : put.items) {
    if (!evaluator_.all_hold(item.conditions)) continue;
    if (item.kind == ItemKind::file) {
      choose(*item.symbol);
    } else if (item.kind == ItemKind::new_line) {
      lines.emplace_back();
    } else if (item.kind != ItemKind::row && item.kind != ItemKind::column) {
      const Document style(current_ != nullptr ? *current_->symbol : *mirror_);
      const std::size_t width = width_of(item, style);
      const std::string text = content(item, style, width);
      const std::size_t padding = width - std::min(width, grammar::count_characters(text));
      lines.back() +=
          item.kind == ItemKind::number ? std::string(padding, ' ') + text : text + std::string(padding, ' ');
    }
  }
  std::vector<std::pair<std::string, std::string>> commands;
  for (std::size_t k = 0; k + 1 < lines.size(); k += 2) {
    const auto& [command, text] = commands.emplace_back(grammar::trimmed(lines[k]), grammar::trimmed(lines[k + 1]));
    if (!grammar::same_word(command, "ren")) continue;
    if (current_ == nullptr)
      throw Fault(span, "no file is chosen to be renamed", "name one first, as in put_utility report 'ren' / 'b.txt';");
    close(*current_);
    current_->symbol->path = text;
    commands.pop_back();
  }
  return commands;
}

std::size_t PutWriter::width_of(const PutItem& item, const Document& document) {
  constexpr std::size_t widest = Document::widest_field;
  return item.width ? whole_number(*item.width, 0, widest, "the width")
                    : document.whole_attribute(layout_attributes(item.kind).first, 0, widest);
}

void PutWriter::note_change(const Symbol& file) {
  if (current_ == nullptr || !(mirror_->is_assigned || mirror_->reads(Attribute::level))) return;
  if (&file == mirror_) {
    copy_attributes(*mirror_, *current_->symbol);
  } else {
    copy_attributes(*current_->symbol, *mirror_);
  }
}

PutWriter::File& PutWriter::open_current(Span span) {
  if (current_ == nullptr) throw Fault(span, "no file is chosen for this output", "name one first, as in put report;");
  File& file = *current_;
  if (!file.is_open) {
    if (!is_screen(*file.symbol))
      at_place(file.symbol->span, [&] { (void)host_.workspace->destination(file.symbol->path); });
    file.is_open = true;
    file.appends = file.document.attribute("ap") != 0;
    file.checked_size = 0;
  }
  if (file.document.size() > file.checked_size + MemoryBudget::stride) {
    file.checked_size = file.document.size();
    MemoryBudget(host_, characters).require(static_cast<double>(file.checked_size), span);
  }
  return file;
}

void PutWriter::close(File& file) {
  if (!std::exchange(file.is_open, false)) return;
  const Symbol& symbol = *file.symbol;
  std::string text = file.document.finish();
  if (is_screen(symbol)) {
    if (host_.display) host_.display(text);
    return;
  }
  at_place(symbol.span, [&] { host_.workspace->write(symbol.path, std::move(text), file.appends); });
}

void PutWriter::close_all() {
  for (auto& [number, file] : files_) close(file);
}

std::size_t PutWriter::whole_number(const Expression& expression, std::size_t least, std::size_t most,
                                    const char* what) {
  const double value = std::round(evaluator_.value(expression));
  if (value >= static_cast<double>(least) && value <= static_cast<double>(most)) return static_cast<std::size_t>(value);
  evaluator_.fail(expression.span, fmt::format("{} is {}", what, number_text(value)),
                  fmt::format("give a number from {} to {}", least, most));
}

void PutWriter::write(const PutItem& item, Document& document, Area area) {
  constexpr std::size_t widest = Document::widest_field;
  if (item.kind == ItemKind::new_line) return document.end_line(area);
  const PrintControl control = document.print_control();
  const bool is_delimited = control >= PrintControl::blanks;
  if (item.kind == ItemKind::row) {
    constexpr std::size_t last_row = 1'000'000;
    if (!is_delimited) document.move_to_row(area, whole_number(item.value, 1, last_row, "the row"));
    return;
  }
  if (item.kind == ItemKind::column) {
    if (!is_delimited) document.move_to_column(area, whole_number(item.value, 1, widest, "the column"));
    return;
  }
  const std::size_t width = is_delimited ? 0 : width_of(item, document);
  std::string text = in_case(content(item, document, width), document.whole_attribute("case", 0, 2));
  // Text that the model spells out is its author's, who may well mean a formula. Labels can come from anyone's data.
  const bool is_data = item.kind == ItemKind::label || item.kind == ItemKind::element_text;
  if (is_data && control >= PrintControl::commas && document.attribute("guard") != 0 && is_formula(text))
    text.insert(0, 1, '\'');
  if (is_delimited) text = delimited(text, item.kind == ItemKind::number, document.column(area) == 1, control);
  const auto usual = static_cast<ast::Alignment>(document.whole_attribute(layout_attributes(item.kind).second, 1, 3));
  document.write(area, aligned(text, width, item.alignment.value_or(usual)));
}

std::string PutWriter::content(const PutItem& item, const Document& document, std::size_t width) {
  if (item.kind == ItemKind::text) return item.text;
  if (item.kind == ItemKind::page_number) return number_text(document.attribute("lp") + 1);
  if (item.kind == ItemKind::membership) return evaluator_.value(item.value) != 0 ? "YES" : "NO";
  if (item.kind == ItemKind::model_status || item.kind == ItemKind::solver_status)
    return status_text(item.kind, evaluator_.value(item.value));
  if (item.kind != ItemKind::number) return element(item, document);
  const double value = evaluator_.value(item.value);
  if (is_acronym(value)) return symbols_.all()[acronym_symbol(value)].name;
  constexpr std::size_t most_decimals = 50;
  const std::size_t decimals = item.decimals ? whole_number(*item.decimals, 0, most_decimals, "the number of decimals")
                                             : document.whole_attribute("nd", 0, most_decimals);
  return number_field(value, {.width = width,
                              .decimals = static_cast<int>(decimals),
                              .notation = static_cast<Notation>(document.whole_attribute("nr", 0, 4)),
                              .zero_below = document.attribute("nz")});
}

std::string PutWriter::element(const PutItem& item, const Document& document) {
  Tuple tuple;
  if (!evaluator_.fill(tuple, item.indices)) return "";
  if (item.kind == ItemKind::element_name) return symbols_.element_name(*item.symbol, tuple);
  const std::vector<Label> labels(tuple.begin(), tuple.begin() + item.indices.size());
  if (item.kind == ItemKind::element_text) {
    // `.tf` is 0 to leave a missing text blank, 1 to do so for labels outside the set, and 3 or more to use no text.
    const std::size_t filling = document.whole_attribute("tf", 0, 3);
    const auto found = item.symbol->element_texts.find(labels);
    if (found != item.symbol->element_texts.end() && filling < 3) return found->second.text;
    if (filling == 0 || (filling == 1 && item.symbol->table().get(item.symbol->space->find(tuple)) == 0)) return "";
  }
  std::string text;
  for (const Label label : labels) text += (text.empty() ? "" : ".") + symbols_.text(label);
  return in_case(text, document.whole_attribute("lcase", 0, 2));
}

}  // namespace bmc::compiler
