// Lays out an explanation: headings, prose, formulas and tables. It also decides how much of a long list is shown.
#pragma once

#include <cstdint>
#include <functional>
#include <ostream>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/reports/terminal.hpp"

namespace bmc::explain {

enum class Detail : std::uint8_t { brief, all };

/// The parts of a formula, between which a line may break.
using Pieces = std::vector<std::string>;

class Page {
 public:
  Page(std::ostream& out, Screen screen, Detail detail) : out_(out), screen_(screen), detail_(detail) {}

  void heading(std::string_view title);
  /// An empty line, unless there is one already or a heading comes just before.
  void gap();
  void say(std::string_view prose, Ink ink = Ink::plain);
  /// Further lines begin under the first piece.
  void formula(std::string_view lead, const Pieces& pieces, Ink ink = Ink::plain);
  /// The first row holds the titles.
  void table(const std::vector<Cells>& rows, std::string_view sides);

  /// How many of `count` items to show, where a brief page has room for `most`.
  std::size_t shown(std::size_t count, std::size_t most);
  /// Says how to see more, if anything was left out since it last did.
  void offer_more();
  [[nodiscard]] std::int64_t lines() const { return lines_; }
  [[nodiscard]] std::int64_t omissions() const { return omissions_; }
  void flush() { out_.flush(); }

 private:
  void line(std::string_view text, Ink ink);
  void fill(std::string start, const Pieces& pieces, Ink ink);

  std::ostream& out_;
  Screen screen_;
  Detail detail_;
  bool needs_gap_ = true;
  std::int64_t lines_ = 0;
  std::int64_t omissions_ = 0;
  std::int64_t omissions_offered_ = 0;
};

using NameOf = std::function<std::string(int)>;

/// A linear expression, as in `220 - 10*open(a) + open(b)`.
class Sum {
 public:
  explicit Sum(Page& page) : page_(page) {}
  Sum& add(double constant);
  Sum& add(std::span<const Term> terms, double factor, const NameOf& name_of);
  [[nodiscard]] Pieces pieces() const { return pieces_.empty() ? Pieces{"0"} : pieces_; }
  [[nodiscard]] std::string text() const;

 private:
  void append(double sign, const std::string& size);

  Page& page_;
  Pieces pieces_;
};

/// `left RELATION right`.
Pieces related(const Sum& left, std::string_view relation, const Sum& right);

/// The entries that are not zero.
std::vector<Term> nonzeros(std::span<const double> values);

}  // namespace bmc::explain
