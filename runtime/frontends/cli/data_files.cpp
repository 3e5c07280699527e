#include "runtime/frontends/cli/data_files.hpp"

#include "grammar/characters.hpp"
#include "grammar/data/gdx.hpp"
#include "grammar/data/json_data.hpp"
#include "grammar/data/table_writer.hpp"
#include "grammar/files/output_file.hpp"
#include "grammar/files/workspace.hpp"
#include "grammar/text/decode.hpp"

namespace bmc {

bool can_hold_symbols(const std::string& file) { return grammar::is_one_of(ending_of(file), ".gdx .xlsx .json"); }

std::shared_ptr<const data::Dataset> read_given_data(const std::string& file) {
  std::string bytes = grammar::read_bytes(file, {.file = file});
  const std::string name = std::filesystem::path(file).filename().string();
  try {
    if (ending_of(file) == ".gdx") return std::make_shared<const data::Dataset>(data::read_gdx(name, std::move(bytes)));
    const SourceFile json = grammar::decode_verbatim(file, std::move(bytes));
    return std::make_shared<const data::Dataset>(data::read_json_data(name, json.text));
  } catch (const DataError& error) {
    throw InputError({{.file = file}, error.what(), error.remedy});
  }
}

void save_symbols(const std::string& file, const data::Dataset& symbols) {
  const std::string ending = ending_of(file);
  try {
    write_whole_file(file, ending == ".json"   ? json_bytes(symbols)
                           : ending == ".xlsx" ? workbook_bytes(file, symbols)
                                               : gdx_bytes(symbols, data::is_compression_wanted()));
  } catch (const DataError& error) {
    throw InputError({{.file = file}, error.what(), error.remedy});
  }
}

}  // namespace bmc
