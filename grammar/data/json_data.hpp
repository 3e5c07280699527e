// Symbols as JSON: `{"format": 1, "labels": [...], "symbols": {NAME: {"keys": [[...], ...], "value": [...]}}}`, with a
// list of labels' positions for each index. For writing by hand, `{NAME: DATA}` takes numbers, lists and nested
// objects.
#pragma once

#include <string>
#include <string_view>

#include "grammar/data/dataset.hpp"

namespace bmc::data {

/// Throws DataError.
Dataset read_json_data(const std::string& name, std::string_view text);
std::string json_bytes(const Dataset& data);

/// In quotes, and safe inside an HTML script element too.
std::string json_string(std::string_view text);

}  // namespace bmc::data
