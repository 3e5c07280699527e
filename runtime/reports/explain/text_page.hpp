// An explanation as text for a terminal.
#pragma once

#include <ostream>

#include "runtime/reports/explain/page.hpp"

namespace bmc::explain {

class TextPage final : public Page {
 public:
  TextPage(std::ostream& out, Screen screen, Detail detail)
      : Page(detail, {"*", "-", ">=", "<="}), out_(out), screen_(screen) {}

  void heading(std::string_view title) override;
  void gap() override;
  void table(const std::vector<Cells>& rows, std::string_view sides) override;
  [[nodiscard]] std::string number(double value) const override;

  [[nodiscard]] std::int64_t lines() const { return lines_; }
  void flush() { out_.flush(); }

 private:
  void write_prose(std::string_view prose, Ink ink) override;
  void write_formula(std::string_view lead, const Pieces& pieces, Ink ink) override;
  void line(std::string_view text, Ink ink);
  void fill(std::string start, const Pieces& pieces, Ink ink);

  std::ostream& out_;
  Screen screen_;
  bool needs_gap_ = true;
  std::int64_t lines_ = 0;
};

}  // namespace bmc::explain
