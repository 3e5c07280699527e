// The tokens of CPLEX's LP format.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "runtime/formats/lp_names.hpp"

namespace bmc {

struct LpToken {
  enum class Kind : std::uint8_t {
    number,
    name,
    label,
    plus,
    minus,
    at_most,
    at_least,
    equal,
    colon,
    // The section headings, which count only at the start of a line.
    minimize,
    maximize,
    subject_to,
    bounds,
    generals,
    binaries,
    semicontinuous,
    sos,
    end,
    end_of_file,
  };
  Kind kind = Kind::end_of_file;
  std::string_view text;  ///< A label's leaves out its colon.

  [[nodiscard]] bool ends_section() const { return kind >= Kind::minimize; }
  [[nodiscard]] bool is_relation() const { return kind >= Kind::at_most && kind <= Kind::equal; }
  [[nodiscard]] bool is_sign() const { return kind == Kind::plus || kind == Kind::minus; }
};

/// Whether a reader could take the name for a keyword.
bool is_lp_keyword(std::string_view name);

class LpTokens {
 public:
  /// `columns` are those read so far, which tell a variable `gen` from the heading. Throws InputError, as `take` does,
  /// at what begins no token of a linear model.
  LpTokens(const TextFile& file, LpDialect dialect, const NameList& columns)
      : file_(file), dialect_(dialect), columns_(columns), rest_(file.text()) {
    take();
  }

  [[nodiscard]] const LpToken& peek() const { return next_; }
  LpToken take();

 private:
  LpToken scan();
  LpToken scan_word(bool starts_line);
  std::optional<LpToken> scan_heading();
  [[nodiscard]] std::string_view next_word(bool starts_line) const;
  [[nodiscard]] bool is_name_after_all(std::string_view word, LpToken::Kind kind) const;
  [[nodiscard]] bool starts_odd_name() const;
  LpToken cut(LpToken::Kind kind, std::size_t length);

  const TextFile& file_;
  LpDialect dialect_;
  const NameList& columns_;
  std::string_view rest_;
  LpToken next_;
  LpToken heading_;  ///< The last one.
};

}  // namespace bmc
