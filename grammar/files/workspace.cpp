#include "grammar/files/workspace.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <system_error>
#include <utility>

#include "grammar/characters.hpp"
#include "grammar/files/output_file.hpp"
#include "grammar/text/decode.hpp"

namespace bmc {
namespace {

namespace fs = std::filesystem;

fs::path portable(std::string_view name) {
  std::string path(name);
  std::ranges::replace(path, '\\', '/');
  return path;
}

std::string plain_name_of(std::string_view name) {
  return grammar::lower_case(portable(name).lexically_normal().string());
}

/// The one entry of `folder` that has this name in any letter case.
std::optional<fs::path> entry_named(const fs::path& folder, const fs::path& name) {
  std::error_code error;
  if (fs::exists(folder / name, error)) return folder / name;
  std::optional<fs::path> found;
  for (fs::directory_iterator entry(folder.empty() ? "." : folder, error); !error && entry != fs::directory_iterator();
       entry.increment(error)) {
    if (!grammar::same_word(entry->path().filename().string(), name.string())) continue;
    if (found) return std::nullopt;
    found = folder / entry->path().filename();
  }
  return found;
}

bool lies_below(const fs::path& file, const std::string& folder) {
  std::error_code error;
  const fs::path real = fs::canonical(folder, error);
  return !error && std::mismatch(real.begin(), real.end(), file.begin(), file.end()).first == real.end();
}

template <class Action>
auto as_data_error(std::string_view name, const Action& action) {
  try {
    return action();
  } catch (const InputError& error) {
    const std::string& cause = error.diagnostic().cause;
    throw DataError(cause.find(name) == std::string::npos ? fmt::format("{}: {}", name, cause) : cause,
                    error.diagnostic().remedy);
  }
}

}  // namespace

std::optional<fs::path> Workspace::find(std::string_view name, const fs::path& folder) const {
  if (name.empty()) return std::nullopt;
  if (const auto own = written_.find(plain_name_of(name)); own != written_.end()) return own->second;
  const bool has_drive = name.size() > 2 && grammar::is_letter(name[0]) && name[1] == ':';
  for (const fs::path& start : {folder.empty() ? model_folder : folder, model_folder, fs::path()}) {
    std::optional<fs::path> path = start;
    for (const fs::path& part : has_drive ? portable(name).filename() : portable(name)) {
      if (path) path = entry_named(*path, part);
    }
    if (path) return path;
  }
  return std::nullopt;
}

std::string Workspace::read(const fs::path& file) const {
  if (const auto held = held_.find(file); held != held_.end()) return held->second;
  if (std::error_code unknown; !fs::is_regular_file(file, unknown))
    throw DataError(fmt::format("'{}' is not a plain file", file.string()),
                    "A folder, a device or a pipe cannot be read.");
  return as_data_error(file.string(), [&] { return grammar::read_bytes(file, {}); });
}

int Workspace::version(const fs::path& file) const { return versions_.contains(file) ? versions_.at(file) : 0; }

fs::path Workspace::destination(std::string_view given) const {
  const std::string name = portable(given).string();
  const fs::path written = fs::path(".") / name;
  std::error_code ignored;
  const bool exists = fs::exists(fs::symlink_status(written, ignored));
  std::error_code error;
  const fs::path real =
      exists ? fs::canonical(written, error) : fs::canonical(written.parent_path(), error) / written.filename();
  if (error)
    throw DataError(fmt::format("cannot write '{}': {}", name, error.message()), "check that its folder exists");
  const auto holds_it = [&](const std::string& folder) { return lies_below(real, folder); };
  if (!holds_it(".") && std::ranges::none_of(other_folders, holds_it)) {
    throw DataError(fmt::format("'{}' is outside the working folder", name),
                    "write below the working folder, or allow another with --put-folder FOLDER");
  }
  if (exists && !fs::is_regular_file(real, ignored))
    throw DataError(fmt::format("'{}' is not a plain file", name), "choose another name");
  return real;
}

void Workspace::write(std::string_view name, std::string bytes, bool appends) {
  const fs::path real = destination(name);
  const fs::path path = portable(name).lexically_normal();
  if (std::error_code ignored; appends && (holds_back(path) || fs::exists(real, ignored)))
    bytes.insert(0, read(holds_back(path) ? path : real));
  if (writes_files) {
    as_data_error(name, [&] { write_whole_file(real, bytes); });
  } else {
    held_[path] = std::move(bytes);
  }
  written_[plain_name_of(name)] = path;
  ++versions_[path];
}

std::string with_ending(std::string_view name, std::string_view ending) {
  return std::string(name).append(portable(name).has_extension() ? "" : ending);
}

std::string renamed(std::string_view name, std::string_view ending) {
  return portable(name).filename().replace_extension(ending).string();
}

std::string ending_of(std::string_view name) { return grammar::lower_case(portable(name).extension().string()); }

}  // namespace bmc
