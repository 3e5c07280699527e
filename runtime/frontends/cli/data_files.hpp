// `--data`, `--save` and `--gdx`. A file's ending chooses its format.
#pragma once

#include <memory>
#include <string>

#include "grammar/data/dataset.hpp"

namespace bmc {

bool can_hold_symbols(const std::string& file);

/// Both throw InputError.
std::shared_ptr<const data::Dataset> read_given_data(const std::string& file);
void save_symbols(const std::string& file, const data::Dataset& symbols);

}  // namespace bmc
