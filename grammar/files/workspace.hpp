// The files of one run: where a model's names lead, and where it may write.
#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/diagnostic.hpp"
#include "grammar/files/data_error.hpp"

namespace bmc {

/// All of these throw DataError.
class Workspace {
 public:
  /// What this run has written comes first. Then it looks in `folder`, beside the model, and in the working folder.
  /// Names written on Windows are found too; of a path with a drive, the last part.
  [[nodiscard]] std::optional<std::filesystem::path> find(std::string_view name,
                                                          const std::filesystem::path& folder = {}) const;
  /// A path that `find` gave.
  [[nodiscard]] std::string read(const std::filesystem::path& file) const;
  [[nodiscard]] bool holds_back(const std::filesystem::path& file) const { return held_.contains(file); }
  /// How often this run has written it.
  [[nodiscard]] int version(const std::filesystem::path& file) const;

  /// The real path, with links and `..` resolved. It must be a plain file, or none yet, below the working folder or one
  /// of `other_folders`.
  [[nodiscard]] std::filesystem::path destination(std::string_view name) const;
  /// Whole or not at all.
  void write(std::string_view name, std::string bytes, bool appends = false);

  void tell(const Diagnostic& diagnostic) const {
    if (note) note(diagnostic);
  }

  std::filesystem::path model_folder;
  std::vector<std::string> other_folders;
  bool writes_files = true;  ///< If not, they are kept here, for the run itself to read.
  std::function<void(const Diagnostic&)> note;

 private:
  std::map<std::string, std::filesystem::path> written_;  ///< By their plain names.
  std::map<std::filesystem::path, int> versions_;
  std::map<std::filesystem::path, std::string> held_;
};

/// With this ending, unless it has one.
std::string with_ending(std::string_view name, std::string_view ending);
/// The last part of a name, with another ending.
std::string renamed(std::string_view name, std::string_view ending);
/// In lower case, with its dot.
std::string ending_of(std::string_view name);

}  // namespace bmc
