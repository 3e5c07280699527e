#include "runtime/reports/html/report.hpp"

#include <utility>

#include "runtime/reports/html/page.hpp"

namespace bmc {
namespace {

constexpr std::size_t most_solves = 200;
/// For the solves before the last, and again for the runs of one solve that have their details.
constexpr std::size_t most_bytes = 1'500'000;

}  // namespace

void HtmlReport::begin_variant(std::string label) {
  if (!first_label_ || label == *first_label_) {
    first_label_ = label;
    is_new_solve_ = true;
  }
  next_label_ = std::move(label);
}

void HtmlReport::on_plan(const Plan& plan) {
  if (!next_label_) {
    first_label_.reset();
    is_new_solve_ = true;
  }
  run_ = html::RunRecord(plan, std::exchange(next_label_, std::nullopt).value_or(""));
}

void HtmlReport::open_solve() {
  const std::int64_t number = empty() ? 1 : solves_.back().number + 1;
  std::size_t bytes = 0;
  for (const Solve& solve : solves_) bytes += solve.runs.size();
  if (solves_.size() > 1 && (solves_.size() == most_solves || bytes > most_bytes)) solves_.pop_back();
  solves_.push_back({number});
}

void HtmlReport::on_result(const Problem& written, const Result& result) {
  if (std::exchange(is_new_solve_, false)) open_solve();
  std::string& runs = solves_.back().runs;
  if (!runs.empty()) runs += ',';
  runs += run_.finish(written, result, runs.size() < most_bytes);
  run_ = {};
}

std::string HtmlReport::text(std::string_view model_file) const {
  html::JsonList solves;
  for (const auto& [number, runs] : solves_)
    solves.add_json(html::JsonObject().add("number", number).add_json("runs", '[' + runs + ']').json());
  const std::string data = html::JsonObject().add("file", model_file).add_json("solves", solves.json()).json();
  constexpr std::string_view slot = "{{data}}";
  std::string page(html::page());
  return page.replace(page.find(slot), slot.size(), data);
}

}  // namespace bmc
