// Where a name ends in an LP file. By CPLEX's rules `a-b` is a difference. Gurobi, SCIP and others write a name as it
// is, with blanks around every sign, so that in their files it is one name.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "runtime/formats/matrix_model.hpp"

namespace bmc {

/// A sign ends a name in a `compact` file, unless it stands in brackets. In a `spaced` one only a blank or a colon
/// does.
enum class LpDialect : std::uint8_t { compact, spaced };

/// `spaced` if the top of the file shows that a program wrote it so.
LpDialect declared_dialect(std::string_view text);

/// PuLP writes a spaced file too, but its only mark is a style of comment that people also use.
bool may_be_from_pulp(std::string_view text);

/// Of the name with which `text` starts.
std::size_t lp_name_size(std::string_view text, LpDialect dialect);

/// A note for the user, if the file's author is likely to have meant some word as the other dialect reads it.
std::optional<std::string> doubt_about_names(std::string_view text, const NameList& columns, LpDialect dialect);

}  // namespace bmc
