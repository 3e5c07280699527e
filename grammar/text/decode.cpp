#include "grammar/text/decode.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <fstream>
#include <memory>
#include <system_error>

#include "grammar/limits.hpp"
#include "grammar/text/take.hpp"
#include "grammar/text/typography.hpp"
#include "grammar/text/unicode.hpp"

namespace bmc::grammar {
namespace {

namespace fs = std::filesystem;

constexpr const char* save_as_text = "Save the file as plain text in UTF-8.";

/// Appends to `text` in UTF-8, and returns the bytes from the first that is not valid.
std::string_view convert(std::string_view bytes, const char* encoding, std::string& text) {
  iconv_t opened = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(opened) == -1) return bytes;
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> converter(opened, iconv_close);
  char* in = const_cast<char*>(bytes.data());
  std::size_t left = bytes.size();
  std::array<char, 1 << 14> block{};
  for (bool is_full = true; is_full && left > 0;) {
    char* out = block.data();
    std::size_t room = block.size();
    is_full = iconv(converter.get(), &in, &left, &out, &room) == static_cast<std::size_t>(-1) && errno == E2BIG;
    text.append(block.data(), out);
  }
  return {in, left};
}

/// By the byte-order mark, or else by where the zero bytes of ASCII characters stand. Null for an encoding by bytes.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with(std::string_view("\xFF\xFE\0\0", 4))) return "UTF-32LE";
  if (bytes.starts_with(std::string_view("\0\0\xFE\xFF", 4))) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  const std::string_view start = bytes.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t k = 0; k < start.size(); ++k) zeros[k % 2] += start[k] == '\0' ? 1 : 0;
  if (std::max(zeros[0], zeros[1]) * 4 <= start.size() || std::min(zeros[0], zeros[1]) * 16 > start.size()) {
    return nullptr;
  }
  return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

/// Windows ends a line with CR LF, old Macs with CR, and slides with a vertical tab.
void unify_line_ends(std::string& text) {
  std::size_t kept = std::min(text.find('\r'), text.find('\v'));
  if (kept == std::string::npos) return;
  for (std::size_t k = kept; k < text.size(); ++k) {
    const char c = text[k];
    if (c == '\r' && text[k + 1] == '\r' && text[k + 2] == '\n') continue;  // CR LF, converted twice.
    if (c == '\r' && text[k + 1] == '\n') continue;
    text[kept++] = c == '\r' || c == '\v' ? '\n' : c;
  }
  text.resize(kept);
}

bool is_utf8(std::string_view text) {
  while (!text.empty()) {
    if (take_character(text) < 0) return false;
  }
  return true;
}

/// The characters of the bytes from 128 up. Like Windows, this reads the five unassigned ones as in Latin-1.
std::array<std::string, 128> windows_1252() {
  std::array<std::string, 128> characters;
  for (std::size_t k = 0; k < characters.size(); ++k) {
    const std::string byte(1, static_cast<char>(128 + k));
    if (!convert(byte, "WINDOWS-1252", characters[k]).empty()) convert(byte, "ISO-8859-1", characters[k]);
  }
  return characters;
}

/// Text that is not UTF-8 is Windows-1252. But where some lines are clearly UTF-8, only the stray bytes are.
std::string as_utf8(std::string bytes) {
  if (is_utf8(bytes)) return bytes;
  static const auto legacy = windows_1252();
  bool is_mixed = false;
  for (std::string_view rest = bytes; !rest.empty() && !is_mixed;) {
    const std::string_view line = take_line(rest);
    is_mixed = !is_ascii(line) && is_utf8(line);
  }
  std::string text;
  for (std::string_view rest = bytes; !rest.empty();) {
    const auto byte = static_cast<unsigned char>(rest.front());
    std::string_view after = rest;
    if ((byte < 128 || is_mixed) && take_character(after) >= 0) {
      text += take(rest, rest.size() - after.size());
    } else {
      text += legacy[byte - 128];
      take(rest, 1);
    }
  }
  return text;
}

void refuse_binary(const SourceFile& file) {
  const std::string_view text = file.text;
  if (text.starts_with("PK\3\4") || text.starts_with("\xD0\xCF\x11\xE0")) {
    throw InputError({{.file = file.name},
                      "this is a workbook, a document or an archive, not text",
                      "Save a sheet as CSV, and a model as plain text."});
  }
  if (text.find('\0') != std::string_view::npos)
    throw InputError({{.file = file.name}, "this is not text", save_as_text});
}

}  // namespace

std::string read_bytes(const fs::path& file, const Location& asked_at) {
  const auto refusal = [&](const std::string& reason, const char* remedy) {
    return InputError({asked_at, fmt::format("cannot read '{}': {}", file.string(), reason), remedy});
  };
  const auto check_size = [&](std::uintmax_t size) {
    if (size > max_text_bytes) throw refusal("it is larger than 512 MiB", "Use a smaller file.");
  };
  std::error_code unknown;
  if (fs::is_character_file(file, unknown) || fs::is_block_file(file, unknown)) {
    throw refusal("it is a device", "Name a file.");
  }
  std::string bytes;
  if (const auto size = fs::file_size(file, unknown); !unknown) {
    check_size(size);
    if (size == 0 && std::ifstream(file)) return bytes;  // Some files of the kernel look empty, and block when read.
    bytes.reserve(size + 1);
  }
  std::ifstream stream(file, std::ios::binary);
  std::array<char, 1 << 16> block{};
  while (stream) {
    stream.read(block.data(), block.size());
    check_size(bytes.size() + stream.gcount());
    bytes.append(block.data(), stream.gcount());
  }
  if (!stream.eof()) throw refusal(std::generic_category().message(errno), "Check the file's name and folder.");
  return bytes;
}

std::string printable(std::string_view bytes) {
  std::string text(bytes);
  std::ranges::replace_if(text, is_unprintable, ' ');
  return is_ascii(text) ? text : as_utf8(std::move(text));
}

SourceFile decode_verbatim(std::string name, std::string bytes) {
  SourceFile file{std::move(name)};
  std::string& text = file.text;
  if (const char* encoding = wide_encoding(bytes); encoding == nullptr) {
    text = std::move(bytes);
  } else if (!convert(bytes, encoding, text).empty()) {
    throw InputError({locate(file, std::string_view(text).substr(text.size())),
                      fmt::format("the file's {} is damaged or cut off here", encoding), save_as_text});
  }
  refuse_binary(file);
  if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
  if (text.ends_with('\x1A')) text.pop_back();  // DOS marks the end of a file.
  unify_line_ends(text);
  if (!is_ascii(text)) text = as_utf8(std::move(text));
  return file;
}

SourceFile decode(std::string name, std::string bytes) {
  SourceFile file = decode_verbatim(std::move(name), std::move(bytes));
  if (!is_ascii(file.text)) file.text = plain_typography(file.text);
  if (!file.text.ends_with('\n')) file.text += '\n';
  return file;
}

}  // namespace bmc::grammar
