#include "grammar/source_map.hpp"

#include <algorithm>

#include "grammar/characters.hpp"

namespace bmc {

bool SourceFile::is_csv() const {
  return name.size() > 4 && grammar::is_one_of(std::string_view(name).substr(name.size() - 4), ".csv .tsv");
}

Location locate(const SourceFile& file, std::string_view part) {
  const std::string_view text = file.text;
  const std::string_view before = text.substr(0, part.data() - text.data());
  const std::size_t line_begin = before.rfind('\n') + 1;  // npos + 1 is 0.
  const std::size_t line_end = std::min(text.find('\n', before.size()), text.size());
  return {.file = file.name,
          .line = 1 + static_cast<int>(std::count(before.begin(), before.end(), '\n')),
          .column = 1 + static_cast<int>(grammar::count_characters(before.substr(line_begin))),
          .width = std::max(1, static_cast<int>(grammar::count_characters(part.substr(0, line_end - before.size())))),
          .source_line = std::string(text.substr(line_begin, line_end - line_begin))};
}

const SourceFile& SourceMap::add_file(SourceFile file) { return files_.emplace_back(std::move(file)); }

void SourceMap::add_copy(const SourceFile& file, std::string_view origin) {
  Piece* last = pieces_.empty() ? nullptr : &pieces_.back();
  if (last != nullptr && last->is_copy && last->file == &file &&
      last->origin.data() + last->origin.size() == origin.data()) {
    last->origin = {last->origin.data(), last->origin.size() + origin.size()};
  } else {
    pieces_.push_back({size_, true, &file, origin});
  }
  size_ += origin.size();
}

void SourceMap::add_replacement(const SourceFile& file, std::string_view origin, std::size_t size) {
  pieces_.push_back({size_, false, &file, origin});
  size_ += size;
}

void SourceMap::set_dialect(Dialect dialect) {
  if (dialects_.back().first == size_) dialects_.pop_back();
  dialects_.emplace_back(size_, dialect);
}

Dialect SourceMap::dialect_at(Offset offset) const {
  const auto after =
      std::partition_point(dialects_.begin(), dialects_.end(), [&](const auto& from) { return from.first <= offset; });
  return (after - 1)->second;
}

const SourceMap::Piece& SourceMap::piece_at(Offset offset) const {
  const auto after =
      std::partition_point(pieces_.begin(), pieces_.end(), [&](const Piece& piece) { return piece.begin <= offset; });
  return *(after - 1);
}

bool SourceMap::is_substituted(Span span) const {
  return std::any_of(&piece_at(span.begin), &piece_at(span.end) + 1, [](const Piece& piece) { return !piece.is_copy; });
}

Location SourceMap::locate(Span span) const {
  if (pieces_.empty()) return {.file = files_.empty() ? "" : files_.front().name};
  const auto origin_of = [](const Piece& piece, Offset offset) {
    if (!piece.is_copy) return piece.origin;
    return piece.origin.substr(std::min<std::size_t>(offset - piece.begin, piece.origin.size()), 1);
  };
  const Offset last_byte = span.end > span.begin ? span.end - 1 : span.begin;
  const Piece& first = piece_at(span.begin);
  const Piece& last = piece_at(last_byte);
  std::string_view part = origin_of(first, span.begin);
  const std::string_view tail = origin_of(last, last_byte);
  if (first.file == last.file && tail.data() > part.data()) part = {part.begin(), tail.end()};
  return bmc::locate(*first.file, part);
}

}  // namespace bmc
