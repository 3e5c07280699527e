// What an explanation is written on: headings, prose, formulas and tables. It also decides how much of a long list is
// shown. The terminal and the report each lay it out in their own way.
#pragma once

#include <cstdint>
#include <functional>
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
  struct Signs {
    const char* times;
    const char* minus;
    const char* at_least;
    const char* at_most;
  };

  Page(Detail detail, Signs own_signs) : signs(own_signs), detail_(detail) {}
  virtual ~Page() = default;

  virtual void heading(std::string_view title) = 0;
  /// An empty line, unless there is one already or a heading comes just before.
  virtual void gap() {}
  void say(std::string_view prose, Ink ink = Ink::plain) { write_prose(prose, ink); }
  /// Further lines begin under the first piece.
  void formula(std::string_view lead, const Pieces& pieces, Ink ink = Ink::plain) { write_formula(lead, pieces, ink); }
  /// The first row holds the titles.
  virtual void table(const std::vector<Cells>& rows, std::string_view sides) = 0;
  [[nodiscard]] virtual std::string number(double value) const = 0;
  /// `>=` for a positive sign, and `<=` for a negative one.
  [[nodiscard]] const char* relation(double sign) const { return sign > 0 ? signs.at_least : signs.at_most; }

  /// How many of `count` items to show, where a brief page has room for `most`.
  std::size_t shown(std::size_t count, std::size_t most);
  /// Says how to see more, if anything was left out since it last did.
  void offer_more();

  [[nodiscard]] std::int64_t omissions() const { return omissions_; }

  const Signs signs;

 private:
  virtual void write_prose(std::string_view prose, Ink ink) = 0;
  virtual void write_formula(std::string_view lead, const Pieces& pieces, Ink ink) = 0;

  Detail detail_;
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
