// Finds and loads the files that a model includes, each once however often it is included.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "grammar/files/workspace.hpp"
#include "grammar/portable/hash_map.hpp"
#include "grammar/text/line.hpp"

namespace bmc::grammar {

class Includes {
 public:
  Includes(const SourceFile& model, SourceMap& map, const Workspace& workspace)
      : map_(map), workspace_(workspace), bytes_(model.text.size()) {}

  /// Looks beside `from` first.
  [[nodiscard]] std::optional<std::filesystem::path> find(std::string_view name, const SourceFile& from) const;
  /// `name` is a part of `line`. As in GAMS, `.gms` may be left off.
  const SourceFile& load(const Line& line, std::string_view name, const SourceFile& from);

  /// Of all files loaded so far, with the model.
  [[nodiscard]] std::size_t bytes() const { return bytes_; }

 private:
  SourceMap& map_;
  const Workspace& workspace_;
  HashMap<std::string, const SourceFile*> loaded_;  ///< By path and version.
  std::size_t bytes_;
  std::size_t count_ = 0;
};

}  // namespace bmc::grammar
