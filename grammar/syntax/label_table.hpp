// Labels, numbered by first appearance and matched in any letter case.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/ast.hpp"
#include "grammar/portable/hash_map.hpp"

namespace bmc::grammar {

class LabelTable {
 public:
  ast::LabelId intern(std::string_view label);
  /// Makes room for `count` more labels as long as `sample`, if that spares the table a doubling.
  void reserve(std::size_t count, std::string_view sample);
  /// -1 if it is not there.
  [[nodiscard]] ast::LabelId find(std::string_view label) const;
  [[nodiscard]] bool contains(std::string_view label) const { return find(label) >= 0; }

  /// The labels that ranges have spelled out so far, repeats included. It counts against a limit.
  std::size_t spelled_out = 0;
  /// In a trial, a range is counted and stands for its first label.
  bool only_counts_ranges = false;

  /// By LabelId, as first spelled.
  std::vector<std::string> spellings() && { return std::move(spellings_); }

 private:
  // By label in lower case. Most labels fit in one integer, which is much quicker to hash and to compare.
  HashMap<std::uint64_t, ast::LabelId> short_ids_;
  HashMap<std::string, ast::LabelId> long_ids_;
  std::vector<std::string> spellings_;
  std::string lowered_;  ///< Kept between calls, so that a look-up allocates nothing.
};

}  // namespace bmc::grammar
