#include "grammar/bookmark.hpp"

#include <utility>

#include "grammar/source_map.hpp"

namespace bmc {

void Bookmark::open(std::shared_ptr<const SourceMap> source) {
  const std::scoped_lock lock(mutex_);
  source_ = std::move(source);
}

std::optional<Location> Bookmark::locate(Offset statement) const {
  const std::scoped_lock lock(mutex_);
  if (statement == nowhere || !source_) return std::nullopt;
  return source_->locate({statement, statement});
}

}  // namespace bmc
