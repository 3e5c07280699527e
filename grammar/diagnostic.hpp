// Errors in a user's input. They carry their position as data; `render` turns one into text.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace bmc {

/// A byte offset into the text that the parser reads, after the directives have run.
using Offset = std::uint32_t;

struct Span {
  Offset begin = 0;
  Offset end = 0;
};

/// A place in a file as the user saved it. Lines and columns count from 1; line 0 means the whole file.
struct Location {
  std::string file;
  int line = 0;
  int column = 0;  ///< In characters, not bytes.
  int width = 1;   ///< Characters to underline.
  std::string source_line;
};

struct Diagnostic {
  Location location;
  std::string cause;
  std::string remedy;
};

/// `file:line:column: error: cause`, then the source line, a marker and the remedy. Ends with a newline.
std::string render(const Diagnostic& diagnostic);
/// The same with `note:`, for what may be a mistake but does not stop the run.
std::string render_note(const Diagnostic& diagnostic);

/// The one exception that leaves the parser and the compiler.
class InputError : public std::runtime_error {
 public:
  explicit InputError(Diagnostic diagnostic) : InputError(std::vector{std::move(diagnostic)}) {}
  /// At least one.
  explicit InputError(std::vector<Diagnostic> diagnostics);
  /// The first.
  [[nodiscard]] const Diagnostic& diagnostic() const { return diagnostics_.front(); }
  [[nodiscard]] const std::vector<Diagnostic>& diagnostics() const { return diagnostics_; }

 private:
  std::vector<Diagnostic> diagnostics_;
};

}  // namespace bmc
