// Symbols with their records, apart from any model: what a GDX file holds, and what every other data file becomes.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/files/data_error.hpp"

namespace bmc::data {

inline constexpr int most_dimensions = 20;
/// An acronym's value is its number times this.
inline constexpr double acronym_unit = 1e301;
/// Of a variable or an equation.
inline constexpr std::array<std::string_view, 5> field_suffixes{"l", "m", "lo", "up", "scale"};
inline constexpr std::array<std::string_view, 5> field_names{"level", "marginal", "lower", "upper", "scale"};

struct Records {
  std::vector<std::int32_t> keys;  ///< For each record, a position among the labels for each index.
  std::vector<double> values;      ///< For each record, its fields. That of a set is the position of its text.
};

struct Entry {
  enum class Kind : std::uint8_t { set, parameter, variable, equation, alias };
  using Visit = std::function<void(const Records&)>;

  std::string name;
  Kind kind = Kind::parameter;
  int dimension = 0;
  std::string text;
  std::vector<std::string> domain;  ///< Empty if it is not known.
  /// GDX's code for the type of a variable or an equation. Of an alias, its set's position from 1, or 0 for the
  /// universe.
  int variety = 0;
  Records records;
  /// In their place, for a file that is decoded as it is read.
  std::function<void(const Visit&)> source;
  std::int64_t source_count = 0;

  [[nodiscard]] int fields() const { return kind == Kind::variable || kind == Kind::equation ? field_names.size() : 1; }
  [[nodiscard]] std::int64_t count() const { return source ? source_count : std::ssize(records.values) / fields(); }
  /// A batch at a time. Throws DataError.
  void scan(const Visit& visit) const { source ? source(visit) : visit(records); }
  [[nodiscard]] Records all() const;
};

struct Dataset {
  std::string file;  ///< For messages.
  std::vector<std::string> labels;
  std::vector<std::string> texts{""};
  std::map<int, std::string> acronyms;
  std::vector<Entry> entries;

  /// In any letter case; null if there is none. An alias gives its set.
  [[nodiscard]] const Entry* find(std::string_view name) const;
  /// The same, and `*` gives all labels. Throws DataError.
  [[nodiscard]] Entry get(std::string_view name) const;
};

/// The field that a suffix names, or -1.
int field_of(std::string_view suffix);

}  // namespace bmc::data
