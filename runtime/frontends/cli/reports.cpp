#include "runtime/frontends/cli/reports.hpp"

#include "runtime/formats/file_kind.hpp"
#include "runtime/machine/stop.hpp"

namespace bmc {
namespace {

explain::Tagging tagging_of(const Command& command) {
  if (kind_of(command.file) == FileKind::smps_core) return explain::Tagging::time_file;
  return command.annotations.empty() ? explain::Tagging::model : explain::Tagging::partition_file;
}

}  // namespace

Reports::Reports(const Command& command, std::ostream& text, Screen screen, const Bookmark& bookmark,
                 const Panes* panes)
    : command_(command),
      shows_progress_(screen != Screen::none && !command.quiet),
      progress_(text, screen, bookmark, command.file),
      text_(shows_progress_ ? past_progress_ : text),
      console_(text_, screen, command.explain && panes == nullptr ? Console::Pace::recap : Console::Pace::live),
      screen_(screen) {
  if (shows_progress_ && !command.orders.stops_at_plan()) all_.add(progress_);
  // The explanation ends before the console prints the result.
  if (command.explain || panes != nullptr) {
    all_.add(explanation_.emplace(panes != nullptr ? panes->explanation : text_, screen,
                                  command.explain.value_or(explain::Detail::brief), tagging_of(command)));
  }
  if (panes != nullptr) results_pane_.emplace(panes->results);
  if (!command.compares() && results_pane_) all_.add(*results_pane_);
  if (!command.compares() && command.is_terse()) all_.add(one_line_);
  if (!command.compares() && !command.is_terse() && !command.summarises()) all_.add(console_);
  if (command.summarises()) all_.add(summary_);
  if (!command.json.empty()) all_.add(json_);
  if (!command.table.empty()) all_.add(table_);
  if (!command.report.empty()) all_.add(page_);
  if (shows_progress_) ticker_.emplace([this, watch = Stopwatch()] { progress_.draw(watch.seconds()); });
}

void Reports::end_run() {
  ticker_.reset();
  progress_.end_solve();
  if (!summary_.empty() && !command_.quiet) text_ << summary_.text(screen_) << std::flush;
}

std::vector<Reports::File> Reports::files() const {
  std::vector<File> files{
      {command_.json, json_.empty(), [this] { return json_.text(); }},
      {command_.table, table_.empty(),
       [this] {
         const auto saved = [this](const auto& table) { return command_.wants_latex() ? table.latex() : table.csv(); };
         return command_.summarises() ? saved(summary_) : saved(table_);
       }},
      {command_.report, page_.empty(), [this] { return page_.text(command_.file); }},
  };
  std::erase_if(files, [](const File& file) { return file.name.empty(); });
  return files;
}

void Reports::begin_comparison(const Lineup& lineup) {
  if (!command_.quiet && !command_.summarises()) console_.print_lineup(lineup);
}

void Reports::begin_sweep_point(std::string label) {
  sweep_label_ = std::move(label);
  solves_ = 0;
}

void Reports::begin_solve() {
  ++solves_;
  if (command_.summarises() && !command_.compares()) begin_variant("");
}

void Reports::begin_variant(const std::string& variant) {
  const bool is_numbered = command_.summarises() && (solves_ > 1 || sweep_label_.empty());
  std::string label;
  for (const std::string& part : {sweep_label_, is_numbered ? "solve " + std::to_string(solves_) : "", variant})
    label += part.empty() || label.empty() ? part : ", " + part;
  summary_.begin_variant(label);
  progress_.begin_variant(label);
  if (explanation_) explanation_->begin_variant(label);
  json_.begin_variant(label);
  table_.begin_variant(label);
  page_.begin_variant(label);
}

void Reports::end_comparison(const Problem& written, const Comparison& comparison) {
  if (results_pane_) results_pane_->on_result(written, comparison.best());
  if (command_.quiet) {
    one_line_.on_result(written, comparison.best());
  } else if (!command_.summarises()) {
    console_.print_comparison(comparison);
  }
}

}  // namespace bmc
