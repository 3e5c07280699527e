// The first stage: a file's bytes become UTF-8 text, with '\n' after each line and plain blanks, quotes and signs.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "grammar/source_map.hpp"

namespace bmc::grammar {

/// Throws InputError, at `asked_at`, if the file cannot be read.
std::string read_bytes(const std::filesystem::path& file, const Location& asked_at);

/// Throws InputError if the bytes are not text that we can read.
SourceFile decode(std::string name, std::string bytes);
/// The same, but dashes, quotes and accents stay as they are.
SourceFile decode_verbatim(std::string name, std::string bytes);

/// A label or a text from a binary file, as UTF-8 and with a blank for each control character.
std::string printable(std::string_view bytes);

}  // namespace bmc::grammar
