#include "grammar/data/zip.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "grammar/characters.hpp"
#include "grammar/data/bytes.hpp"
#include "grammar/data/deflate.hpp"
#include "grammar/files/data_error.hpp"
#include "grammar/limits.hpp"

namespace bmc::data {
namespace {

constexpr std::uint16_t stored = 0;
constexpr std::uint16_t by_deflate = 8;
constexpr std::uint64_t best_ratio = 1100;  // Deflate cannot pack tighter.
constexpr std::uint32_t see_extra_field = 0xFFFF'FFFF;

/// Each number is looked for within the bytes.
struct Record {
  const Zip& zip;
  std::string_view bytes;

  [[nodiscard]] Record from(std::uint64_t at, std::uint64_t size = 0) const {
    if (at > bytes.size() || size > bytes.size() - at) zip.refuse();
    return {zip, bytes.substr(at)};
  }
  [[nodiscard]] std::string_view text(std::uint64_t at, std::uint64_t size) const {
    return from(at, size).bytes.substr(0, size);
  }
  template <class Number>
  [[nodiscard]] std::uint64_t get(std::uint64_t at) const {
    return number_at<Number>(&text(at, sizeof(Number)).front());
  }
  [[nodiscard]] std::uint64_t word(std::uint64_t at) const { return get<std::uint16_t>(at); }
  [[nodiscard]] std::uint64_t whole(std::uint64_t at) const { return get<std::uint32_t>(at); }
};

/// Some writers give even small sizes in 64 bits.
void widen(Record extra, std::initializer_list<std::uint64_t*> numbers) {
  for (; extra.bytes.size() >= 4; extra.bytes = extra.from(4 + extra.word(2)).bytes) {
    if (extra.word(0) != 1) continue;
    for (std::uint64_t at = 4; std::uint64_t* number : numbers) {
      if (*number == see_extra_field) *number = extra.get<std::uint64_t>(std::exchange(at, at + 8));
    }
    return;
  }
}

}  // namespace

Zip::Zip(std::string name, std::string_view bytes) : name_(std::move(name)) {
  if (bytes.starts_with("\xD0\xCF\x11\xE0"))
    throw DataError(fmt::format("'{}' is a workbook in the old .xls format, or has a password", name_),
                    "save it as .xlsx, without a password");
  const Record file{*this, bytes};
  const Record end = file.from(bytes.rfind("PK\5\6"), 22);
  std::uint64_t at = end.whole(16);
  if (at == see_extra_field) at = file.from(bytes.rfind("PK\6\6")).get<std::uint64_t>(48);
  std::uint64_t unpacked = 0;
  std::uint64_t packed = 0;
  while (file.text(at, 4) == "PK\1\2") {
    const Record entry = file.from(at);
    Part part{std::string(entry.text(46, entry.word(28))), static_cast<std::uint16_t>(entry.word(10)),
              static_cast<std::uint32_t>(entry.whole(16)), entry.whole(24)};
    std::uint64_t packed_size = entry.whole(20);
    std::uint64_t place = entry.whole(42);
    widen({*this, entry.text(46 + entry.word(28), entry.word(30))}, {&part.size, &packed_size, &place});
    unpacked += part.size;
    if (part.size > grammar::max_unpacked_bytes || unpacked > grammar::max_unpacked_bytes)
      throw DataError(fmt::format("'{}' unpacks to more than 1 GiB", name_), "split it, or save the sheet as CSV");
    const Record local = file.from(place);
    part.packed = local.text(30 + local.word(26) + local.word(28), packed_size);
    packed += packed_size;
    if (packed > bytes.size() || part.size > best_ratio * (packed_size + 1)) refuse();
    parts_.push_back(std::move(part));
    at += 46 + entry.word(28) + entry.word(30) + entry.word(32);
  }
  if (parts_.size() != end.word(10) && end.word(10) != 0xFFFF) refuse();
}

void Zip::refuse() const {
  throw DataError(fmt::format("'{}' is not a workbook, or is damaged or cut off", name_),
                  "save or copy it again, as .xlsx");
}

bool Zip::has(std::string_view name) const {
  return std::ranges::any_of(parts_, [&](const Part& part) { return grammar::same_word(part.name, name); });
}

std::optional<std::string> Zip::part(std::string_view name) const {
  const auto found =
      std::ranges::find_if(parts_, [&](const Part& part) { return grammar::same_word(part.name, name); });
  if (found == parts_.end()) return std::nullopt;
  std::optional<std::string> content =
      found->method == stored ? found->packed : inflated(found->packed, Wrapping::none, found->size);
  if (!content || checksum_of(*content) != found->checksum) refuse();
  return content;
}

void Zip::remove(std::string_view name) {
  std::erase_if(parts_, [&](const Part& part) { return grammar::same_word(part.name, name); });
}

void Zip::set(const std::string& name, std::string_view content) {
  if (content.size() > grammar::max_unpacked_bytes)
    throw DataError("the sheet would be larger than 1 GiB", "write a GDX file");
  remove(name);
  parts_.push_back({name, by_deflate, checksum_of(content), content.size(), deflated(content, Wrapping::none)});
}

std::string Zip::bytes() const {
  constexpr int version = 20;
  constexpr int first_of_1980 = 33;
  std::string archive;
  std::string directory;
  for (const Part& part : parts_) {
    std::string header;
    for (const int word : {version, 0, int{part.method}, 0, first_of_1980}) append<std::uint16_t>(header, word);
    for (const std::uint64_t number : {std::uint64_t{part.checksum}, std::uint64_t{part.packed.size()}, part.size})
      append<std::uint32_t>(header, number);
    append<std::uint32_t>(header, part.name.size());
    append<std::uint16_t>(directory += "PK\1\2", version);
    append<std::uint32_t>(directory.append(header).append(10, 0), archive.size());
    directory += part.name;
    archive.append("PK\3\4").append(header).append(part.name).append(part.packed);
  }
  const std::size_t start = archive.size();
  archive.append(directory).append("PK\5\6").append(4, 0);
  append<std::uint16_t>(archive, parts_.size());
  append<std::uint16_t>(archive, parts_.size());
  append<std::uint32_t>(archive, directory.size());
  append<std::uint32_t>(archive, start);
  return archive.append(2, 0);
}

}  // namespace bmc::data
