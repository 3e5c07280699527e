#include "grammar/text/includes.hpp"

#include <fmt/core.h>

#include "grammar/limits.hpp"
#include "grammar/text/decode.hpp"

namespace bmc::grammar {

namespace fs = std::filesystem;

std::optional<fs::path> Includes::find(std::string_view name, const SourceFile& from) const {
  return workspace_.find(name, fs::path(from.name).parent_path());
}

const SourceFile& Includes::load(const Line& line, std::string_view name, const SourceFile& from) {
  if (name.empty()) line.fail(name, "expected a file's name", "Write, for example, $include data.inc");
  if (++count_ > max_includes) {
    line.fail(name, fmt::format("more than {} files are included", max_includes), "Join them into fewer files.");
  }
  std::error_code error;
  auto path = find(name, from);
  if (!path || fs::is_directory(*path, error)) {
    if (auto longer = find(std::string(name) + ".gms", from)) path = std::move(longer);
  }
  if (!path) {
    line.fail(name, fmt::format("cannot find the file '{}'", name), "Give its path from the folder of this file.");
  }
  const bool is_held = workspace_.holds_back(*path);
  if (!is_held && !fs::is_regular_file(*path, error)) {
    line.fail(name, fmt::format("'{}' is not a plain file", name), "A folder, a device or a pipe cannot be included.");
  }
  const SourceFile*& file = loaded_[fmt::format("{} {}", workspace_.version(*path), path->string())];
  if (file == nullptr) {
    file =
        &map_.add_file(decode(path->string(), is_held ? workspace_.read(*path) : read_bytes(*path, line.locate(name))));
    bytes_ += file->text.size();
    if (bytes_ > max_text_bytes) line.fail(name, "the model's files are larger than 512 MiB", "Include less data.");
  }
  return *file;
}

}  // namespace bmc::grammar
