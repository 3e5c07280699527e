// An explanation as data for the report, which page/passages.js sets.
#pragma once

#include "runtime/reports/explain/page.hpp"
#include "runtime/reports/html/json_text.hpp"

namespace bmc::html {

class Passages final : public explain::Page {
 public:
  Passages() : Page(explain::Detail::brief, {" ", "−", "≥", "≤"}) {}

  void heading(std::string_view title) override { list_.add_json(JsonObject().add("heading", title).json()); }
  void table(const std::vector<Cells>& rows, std::string_view sides) override;
  /// As page/wording.js writes it: a small fraction as one, and any other number to seven digits, or to its units.
  [[nodiscard]] std::string number(double value) const override;

  [[nodiscard]] std::string json() const { return list_.json(); }

 private:
  void write_prose(std::string_view prose, Ink ink) override;
  void write_formula(std::string_view lead, const explain::Pieces& pieces, Ink ink) override;

  JsonList list_;
};

}  // namespace bmc::html
