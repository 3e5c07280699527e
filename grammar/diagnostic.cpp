#include "grammar/diagnostic.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string_view>
#include <vector>

#include "grammar/characters.hpp"

namespace bmc {
namespace {

/// One entry for each character.
std::vector<std::string_view> characters(std::string_view line) {
  std::vector<std::string_view> result;
  for (std::size_t begin = 0, end = 0; begin < line.size(); begin = end) {
    end = begin + 1;
    while (end < line.size() && grammar::is_continuation(line[end])) ++end;
    result.push_back(line.substr(begin, end - begin));
  }
  return result;
}

/// The source line, cut to a window around the fault if it is long, and the marker below it.
std::string excerpt(const Location& location) {
  constexpr int window = 160;
  const std::vector<std::string_view> line = characters(location.source_line);
  const int size = static_cast<int>(line.size());
  const int at = std::clamp(location.column - 1, 0, size);
  const int first = size > window ? std::max(0, at - (window / 2)) : 0;
  const int last = std::min(size, first + window);
  std::string text = first > 0 ? "..." : "";
  std::string marker(text.size(), ' ');
  for (int k = first; k < last; ++k) {
    text += line[k];
    if (k < at) marker += line[k] == "\t" ? '\t' : ' ';
  }
  if (last < size) text += "...";
  marker += '^';
  marker.append(std::max(0, std::min(location.width, last - at) - 1), '~');
  return fmt::format("  {}\n  {}\n", text, marker);
}

std::string render_as(std::string_view kind, const Diagnostic& diagnostic) {
  const Location& location = diagnostic.location;
  std::string text = location.file;
  if (location.line > 0) text += fmt::format(":{}:{}", location.line, location.column);
  text += fmt::format(": {}: {}\n", kind, diagnostic.cause);
  if (location.line > 0) text += excerpt(location);
  if (!diagnostic.remedy.empty()) text += fmt::format("  {}\n", diagnostic.remedy);
  // A file must not be able to drive the terminal.
  std::replace_if(text.begin(), text.end(), grammar::is_control, '?');
  return text;
}

std::string render_all(const std::vector<Diagnostic>& diagnostics) {
  std::string text;
  for (const Diagnostic& diagnostic : diagnostics) text += render(diagnostic);
  return text;
}

}  // namespace

InputError::InputError(std::vector<Diagnostic> diagnostics)
    : std::runtime_error(render_all(diagnostics)), diagnostics_(std::move(diagnostics)) {}

std::string render(const Diagnostic& diagnostic) { return render_as("error", diagnostic); }

std::string render_note(const Diagnostic& diagnostic) { return render_as("note", diagnostic); }

}  // namespace bmc
