// `$import`: finds one table in a sheet or a CSV file, and reads it with its sets.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "grammar/data/dataset.hpp"
#include "grammar/data/table_reader.hpp"
#include "grammar/files/workspace.hpp"

namespace bmc::data {

struct ImportRequest {
  std::string name;
  bool is_set = false;
  std::vector<std::string> domain;
  std::string file;
  std::string range;
  std::optional<int> column_places;
};

/// The sets come first. Throws DataError.
Dataset import_table(const ImportRequest& request, const Workspace& workspace, const Tell& tell);

}  // namespace bmc::data
