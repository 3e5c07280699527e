// Writes a file whole or not at all.
#pragma once

#include <filesystem>
#include <mutex>
#include <string_view>

namespace bmc {

/// The text goes to a new file beside the target, which then takes its place; a device or a pipe is written directly.
/// Throws InputError, for the whole file, if any step fails. The old content is then untouched.
void write_whole_file(const std::filesystem::path& file, std::string_view text);

/// Throws the same error early, before work is done whose result could not be saved.
void check_writable(const std::filesystem::path& file);

/// While this is held, no other thread is halfway through a file, so the process can end and leave no draft behind.
std::unique_lock<std::recursive_mutex> hold_drafts();

}  // namespace bmc
