// Numbers and users' text as the cells of a CSV or LaTeX table.
#pragma once

#include <string>
#include <string_view>

namespace bmc {

/// In quotes. Unless it begins with a letter it gets an apostrophe, so that no spreadsheet takes it for a formula.
std::string csv_text(std::string_view text);
/// Empty unless it is finite.
std::string csv_number(double value);
std::string latex_text(std::string_view text);
std::string latex_number(double value);

}  // namespace bmc
