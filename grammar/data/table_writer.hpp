// Writes symbols into a workbook.
#pragma once

#include <string>

#include "grammar/data/dataset.hpp"
#include "grammar/data/workbook.hpp"

namespace bmc::data {

struct WritingStyle {
  /// `merge` and `clear` fill the cells under the labels that the sheet has; `clear` empties them first.
  enum class Manner : std::uint8_t { replace, merge, clear };

  int row_places = 0;
  int field = 0;
  Manner manner = Manner::replace;
  bool squeezes = true;  ///< A variable's zeros are left out.
  std::string eps = "Eps";
  std::string na = "NA";
  std::string undf = "Undf";
  std::string plus_infinity = "+Inf";
  std::string minus_infinity = "-Inf";
  std::string zero = "0";
};

/// The later places go across. Throws DataError.
void write_table(Workbook& book, const Range& range, const Dataset& data, const Entry& entry,
                 const WritingStyle& style);

/// A sheet for each symbol, with a row for each record.
std::string workbook_bytes(const std::string& name, const Dataset& data);

}  // namespace bmc::data
