// Finds the statement that takes long, by looking at the bookmark now and then.
#pragma once

#include <optional>
#include <string>

#include "grammar/bookmark.hpp"

namespace bmc {

/// Work that is quicker than this, in seconds, shows no progress.
inline constexpr double patience = 1;

class StatementClock {
 public:
  StatementClock(const Bookmark& bookmark, const std::string& file);

  /// `now` is in seconds from the start of the run.
  void look(double now);

  /// `2.5 s  m.bmod:12  p(i) = ...`, for the innermost statement that has taken long, or for the reading as a whole.
  [[nodiscard]] std::optional<std::string> line();
  /// `m.bmod:12`, or nothing outside a statement.
  [[nodiscard]] std::string place();

 private:
  struct Stay {
    Offset statement = Bookmark::nowhere;
    double since = 0;
  };
  struct Shown {
    Offset statement = Bookmark::nowhere;
    std::string place;
    std::string text;
  };
  const Shown& shown(Offset statement);

  const Bookmark& bookmark_;
  std::string file_;
  double now_ = 0;
  bool is_reading_ = true;
  Stay outer_;
  Stay inner_;
  Shown shown_;  ///< Kept, since finding a line takes a pass over its file.
};

}  // namespace bmc
