// The way back from the text that the parser reads to the files as the user saved them.
#pragma once

#include <cstddef>
#include <deque>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "grammar/diagnostic.hpp"
#include "grammar/switches.hpp"

namespace bmc {

struct SourceFile {
  std::string name;
  std::string text;  ///< Decoded: UTF-8, with '\n' between lines.

  /// By its name.
  [[nodiscard]] bool is_csv() const;
};

/// The place of `part`, which is a view into `file.text`.
Location locate(const SourceFile& file, std::string_view part);

/// What the directives say about how to read a stretch of the text.
struct Dialect {
  unsigned switches = 0;
  int tab_stop = 0;  ///< As set by `$tabIn`; 0 where the file does not say.

  [[nodiscard]] int tab_width() const { return tab_stop > 0 ? tab_stop : 8; }
  [[nodiscard]] bool is_on(Switch which) const { return (switches & bit(which)) != 0; }
  void set(Switch which, bool on) { switches = on ? switches | bit(which) : switches & ~bit(which); }
  static unsigned bit(Switch which) { return 1U << static_cast<unsigned>(which); }
};

class SourceMap {
 public:
  SourceMap() = default;
  SourceMap(const SourceMap&) = delete;
  SourceMap& operator=(const SourceMap&) = delete;

  /// The reference stays valid as long as the map.
  const SourceFile& add_file(SourceFile file);

  /// Notes that the parser's text goes on with a copy of, or `size` bytes in place of, `origin`, a view into
  /// `file.text`.
  void add_copy(const SourceFile& file, std::string_view origin);
  void add_replacement(const SourceFile& file, std::string_view origin, std::size_t size);

  /// Holds for the text that is added from now on.
  void set_dialect(Dialect dialect);
  [[nodiscard]] Dialect dialect_at(Offset offset) const;

  [[nodiscard]] Location locate(Span span) const;
  /// Whether a variable or a macro gave any of this text.
  [[nodiscard]] bool is_substituted(Span span) const;
  /// The file that the text at `offset` comes from.
  [[nodiscard]] const SourceFile& file_at(Offset offset) const { return *piece_at(offset).file; }

 private:
  struct Piece {
    Offset begin = 0;  ///< In the parser's text.
    bool is_copy = true;
    const SourceFile* file = nullptr;
    std::string_view origin;
  };
  [[nodiscard]] const Piece& piece_at(Offset offset) const;

  std::deque<SourceFile> files_;
  std::vector<Piece> pieces_;
  std::vector<std::pair<Offset, Dialect>> dialects_{{0, {}}};  ///< Each from its offset on.
  Offset size_ = 0;
};

}  // namespace bmc
