#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "grammar/characters.hpp"
#include "grammar/data/bytes.hpp"
#include "grammar/data/deflate.hpp"
#include "grammar/data/gdx.hpp"
#include "grammar/limits.hpp"
#include "grammar/text/decode.hpp"

namespace bmc::data {
namespace {

struct GdxFile {
  std::string name;
  std::string bytes;
  int version = 0;
  std::size_t labels = 0;
  std::size_t texts = 0;

  void require(bool holds) const {
    if (!holds) refuse();
  }
  [[noreturn]] void refuse() const {
    throw DataError(fmt::format("the GDX file '{}' is damaged or cut off", name), "write or copy it again");
  }
};

class GdxSection {
 public:
  GdxSection(const GdxFile& file, std::int64_t position, bool is_compressed) : file_(file) {
    file.require(position >= 0 && position <= std::ssize(file.bytes));
    (is_compressed ? blocks_ : rest_) = std::string_view(file.bytes).substr(position);
  }

  [[gnu::always_inline]] const char* take(std::size_t size) {
    if (rest_.size() < size) unpack(size);
    const char* const taken = rest_.data();
    rest_.remove_prefix(size);
    return taken;
  }
  template <class Number>
  [[gnu::always_inline]] Number number() {
    return number_at<Number>(take(sizeof(Number)));
  }
  int byte() { return number<std::uint8_t>(); }
  int integer() { return number<std::int32_t>(); }
  int count() {
    const int value = integer();
    file_.require(value >= 0);
    return value;
  }
  std::int64_t position() { return file_.version > 5 ? number<std::int64_t>() : integer(); }
  std::string text() {
    const int size = byte();
    return grammar::printable({take(size), static_cast<std::size_t>(size)});
  }
  std::vector<std::string> texts(std::string_view mark, int fewer = 0) {
    expect(mark);
    std::vector<std::string> all;
    const int size = count() - fewer;
    file_.require(std::cmp_less_equal(size, grammar::max_range_labels));
    while (std::ssize(all) < size) all.push_back(text());
    expect(mark);
    return all;
  }
  void expect(std::string_view mark) { file_.require(text() == mark); }

 private:
  void unpack(std::size_t needed) {
    std::string joined(rest_);
    while (joined.size() < needed) {
      file_.require(blocks_.size() >= 3);
      const std::size_t size = (number_at<std::uint8_t>(&blocks_[1]) * 256U) + number_at<std::uint8_t>(&blocks_[2]);
      file_.require(blocks_.size() >= 3 + size);
      const std::string_view block = blocks_.substr(3, size);
      const std::optional<std::string> plain =
          blocks_[0] == 0 ? std::string(block) : inflated(block, Wrapping::zlib, gdx::block_size);
      if (!plain) file_.refuse();
      unpacked_ += plain->size();
      if (unpacked_ > grammar::max_unpacked_bytes)
        throw DataError(fmt::format("a part of '{}' unpacks to more than 1 GiB", file_.name), "split its data");
      joined += *plain;
      blocks_.remove_prefix(3 + size);
    }
    buffer_ = std::move(joined);
    rest_ = buffer_;
  }

  const GdxFile& file_;
  std::string_view rest_;
  std::string_view blocks_;
  std::string buffer_;
  std::size_t unpacked_ = 0;
};

struct RecordsPlace {
  std::int64_t position = 0;
  bool is_compressed = false;
  int dimension = 0;
  int fields = 1;
  bool is_set = false;
  std::int64_t count = 0;
};

void decode_records(const GdxFile& file, const RecordsPlace& place, const Entry::Visit& visit) {
  constexpr std::int64_t batch_size = 4096;
  const int dimension = place.dimension;
  GdxSection in(file, place.position, place.is_compressed);
  in.expect("_DATA_");
  file.require(in.byte() == dimension);
  in.integer();
  std::array<std::int64_t, most_dimensions> least{};
  std::array<int, most_dimensions> widths{};
  std::array<std::int64_t, most_dimensions> key{};
  for (int k = 0; k < dimension; ++k) {
    least[k] = in.integer();
    widths[k] = gdx::width_of(least[k], in.integer());
  }
  const int first_step = file.version <= 6 ? 10 : dimension;
  Records batch;
  for (std::int64_t left = place.count; left > 0; left -= batch_size) {
    batch.keys.resize(std::min(left, batch_size) * dimension);
    batch.values.resize(std::min(left, batch_size) * place.fields);
    std::int32_t* next_key = batch.keys.data();
    for (double* value = batch.values.data(); value != batch.values.data() + batch.values.size();) {
      const int code = in.byte();
      file.require(code != gdx::end_of_records && code > 0);
      if (code > first_step && dimension > 0) key[dimension - 1] += code - first_step;
      for (int k = code - 1; code <= first_step && k < dimension; ++k)
        key[k] = least[k] + (widths[k] == 1 ? in.byte() : widths[k] == 2 ? in.number<std::uint16_t>() : in.integer());
      for (int k = 0; k < dimension; ++k) {
        file.require(static_cast<std::uint64_t>(key[k] - 1) < file.labels);
        *next_key++ = static_cast<std::int32_t>(key[k] - 1);
      }
      for (int field = 0; field < place.fields; ++field, ++value) {
        const std::size_t kind = in.byte();
        file.require(kind <= gdx::short_values.size());
        *value = kind < gdx::short_values.size() ? gdx::short_values[kind] : in.number<double>();
        if (kind == gdx::short_values.size() && std::isnan(*value)) *value = na_value;
        if (place.is_set && (std::isnan(*value) || *value < 0 || *value >= static_cast<double>(file.texts))) *value = 0;
      }
    }
    visit(batch);
  }
  file.require(in.byte() == gdx::end_of_records);
}

void read_entries(const std::shared_ptr<const GdxFile>& file, GdxSection in, std::vector<Entry>& entries) {
  constexpr int most_entries = 1'000'000;
  in.expect("_SYMB_");
  const int count = in.count();
  file->require(count <= most_entries);
  std::vector<std::vector<int>> domains;
  while (std::ssize(entries) < count) {
    Entry& entry = entries.emplace_back(Entry{in.text()});
    RecordsPlace place{in.position()};
    entry.dimension = place.dimension = in.count();
    const int kind = in.byte();
    file->require(entry.dimension <= most_dimensions && kind <= static_cast<int>(Entry::Kind::alias));
    entry.kind = static_cast<Entry::Kind>(kind);
    entry.variety = in.integer();
    file->require(entry.kind != Entry::Kind::alias || (entry.variety >= 0 && entry.variety < std::ssize(entries)));
    entry.source_count = place.count = in.count();
    in.take(5);  // The number of errors, and whether any element has a text.
    entry.text = in.text();
    place.is_compressed = file->version > 5 && in.byte() != 0;
    place.fields = entry.fields();
    place.is_set = entry.kind == Entry::Kind::set;
    entry.source = [file, place](const Entry::Visit& visit) { decode_records(*file, place, visit); };
    std::vector<int>& domain = domains.emplace_back(file->version >= 7 && in.byte() != 0 ? entry.dimension : 0);
    for (int& set : domain) set = in.integer();
    for (int comments = file->version >= 7 ? in.count() : 0; comments > 0; --comments) in.text();
  }
  in.expect("_SYMB_");
  for (int k = 0; k < count; ++k) {
    for (const int set : domains[k]) entries[k].domain.push_back(set > 0 && set <= count ? entries[set - 1].name : "*");
  }
}

void read_acronyms(GdxSection in, Dataset& data) {
  in.expect("_ACRO_");
  for (int left = in.count(); left > 0; --left) {
    std::string name = in.text();
    in.text();
    data.acronyms[in.integer()] = std::move(name);
  }
}

void read_domains(const GdxFile& file, GdxSection in, std::vector<Entry>& entries) {
  const std::vector<std::string> names = in.texts("_DOMS_");
  for (int number = in.integer(); number > 0; number = in.integer()) {
    file.require(number <= std::ssize(entries));
    Entry& entry = entries[number - 1];
    entry.domain.resize(entry.dimension);
    for (std::string& set : entry.domain) {
      const int name = in.integer();
      set = name > 0 && name <= std::ssize(names) ? names[name - 1] : "*";
    }
  }
  in.expect("_DOMS_");
}

}  // namespace

Dataset read_gdx(std::string name, std::string bytes) {
  if (!bytes.starts_with(gdx::opening))
    throw DataError(fmt::format("'{}' is not a GDX file, or one from a machine with another byte order", name),
                    "write or copy it again");
  const auto file = std::make_shared<GdxFile>(GdxFile{name, std::move(bytes)});
  GdxSection header(*file, std::ssize(gdx::opening), false);
  file->version = header.integer();
  if (file->version > 7)
    throw DataError(fmt::format("'{}' has version {} of GDX", name, file->version),
                    "convert it to version 7 with GAMS's gdxcopy");
  const bool is_compressed = file->version > 5 && header.integer() > 0;
  const std::string system = header.text();
  header.text();
  file->require(header.integer() == gdx::index_mark);
  const auto section = [&](std::int64_t position) { return GdxSection(*file, position, is_compressed); };

  Dataset data{std::move(name)};
  read_entries(file, section(header.position()), data.entries);
  data.labels = section(header.position()).texts("_UEL_", system.find("2001") == 15 ? 1 : 0);
  data.texts = section(header.position()).texts("_SETT_");
  if (data.texts.empty()) data.texts.emplace_back();
  file->labels = data.labels.size();
  file->texts = data.texts.size();
  if (file->version < 7) return data;
  read_acronyms(section(header.position()), data);
  header.position();
  if (const std::int64_t position = header.position(); position != 0)
    read_domains(*file, section(position), data.entries);
  return data;
}

}  // namespace bmc::data
