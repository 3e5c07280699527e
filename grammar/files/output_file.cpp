#include "grammar/files/output_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "grammar/diagnostic.hpp"

namespace bmc {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse(const fs::path& file, int error) {
  throw InputError({{.file = file.string()},
                    "cannot write the file: " + std::generic_category().message(error),
                    "check that its folder exists, may be written and has room"});
}

/// Closes the descriptor, and returns 0 or the error.
int write_and_close(int descriptor, std::string_view text) {
  int error = 0;
  while (!text.empty() && error == 0) {
    const ssize_t written = write(descriptor, text.data(), text.size());
    if (written >= 0) text.remove_prefix(written);
    if (written < 0 && errno != EINTR) error = errno;
  }
  return close(descriptor) != 0 && error == 0 ? errno : error;
}

}  // namespace

std::unique_lock<std::recursive_mutex> hold_drafts() {
  static std::recursive_mutex mutex;
  return std::unique_lock(mutex);
}

void check_writable(const fs::path& file) {
  std::error_code ignored;
  if (fs::is_directory(file, ignored)) refuse(file, EISDIR);
  const fs::path folder = file.has_parent_path() ? file.parent_path() : ".";
  if (access((fs::exists(file, ignored) ? file : folder).c_str(), W_OK) != 0) refuse(file, errno);
}

void write_whole_file(const fs::path& file, std::string_view text) {
  check_writable(file);
  struct stat old{};
  const bool exists = stat(file.c_str(), &old) == 0;
  if (exists && !S_ISREG(old.st_mode)) {
    const int descriptor = open(file.c_str(), O_WRONLY | O_CLOEXEC);
    if (const int error = descriptor < 0 ? errno : write_and_close(descriptor, text)) refuse(file, error);
    return;
  }
  std::error_code unresolved;
  const fs::path real = exists ? fs::canonical(file, unresolved) : file;  // Through a link, not over it.
  if (unresolved) refuse(file, unresolved.value());
  const auto no_other_draft = hold_drafts();
  const fs::path draft = real.parent_path() / fmt::format(".bmc-{}.part", getpid());
  constexpr mode_t anyone = 0666;
  const int descriptor = open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                              exists ? old.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO) : anyone);
  if (descriptor < 0) refuse(file, errno);
  int error = write_and_close(descriptor, text);
  if (error == 0 && rename(draft.c_str(), real.c_str()) != 0) error = errno;
  if (error != 0) {
    unlink(draft.c_str());
    refuse(file, error);
  }
}

}  // namespace bmc
