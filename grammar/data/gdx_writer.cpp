#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <numeric>
#include <span>

#include "grammar/characters.hpp"
#include "grammar/data/bytes.hpp"
#include "grammar/data/deflate.hpp"
#include "grammar/data/gdx.hpp"
#include "grammar/text/decode.hpp"

namespace bmc::data {
namespace {

constexpr std::size_t longest_text = 255;

void append_text(std::string& bytes, std::string_view text) {
  std::size_t size = std::min(text.size(), longest_text);
  while (size < text.size() && size > 0 && grammar::is_continuation(text[size])) --size;
  append<std::uint8_t>(bytes, size);
  bytes += text.substr(0, size);
}

std::string text_section(std::string_view mark, std::span<const std::string> texts) {
  std::string bytes;
  append_text(bytes, mark);
  append<std::int32_t>(bytes, texts.size());
  for (const std::string& text : texts) append_text(bytes, text);
  append_text(bytes, mark);
  return bytes;
}

void append_value(std::string& bytes, double value) {
  const auto* const found = std::isnan(value) ? gdx::short_values.begin() + (is_na(value) ? 1 : 0)
                                              : std::ranges::find(gdx::short_values, value);
  append<std::uint8_t>(bytes, found - gdx::short_values.begin());
  if (found == gdx::short_values.end()) append<double>(bytes, value);
}

std::string record_section(const Entry& entry) {
  const Records records = entry.all();
  const std::size_t dimension = entry.dimension;
  const auto key_of = [&](std::size_t record) {
    return std::span(records.keys).subspan(record * dimension, dimension);
  };
  std::vector<std::size_t> order(entry.count());
  std::iota(order.begin(), order.end(), 0);
  if (!std::ranges::is_sorted(order, std::ranges::lexicographical_compare, key_of))
    std::ranges::sort(order, std::ranges::lexicographical_compare, key_of);
  std::string bytes;
  append_text(bytes, "_DATA_");
  append<std::uint8_t>(bytes, dimension);
  append<std::int32_t>(bytes, order.size());
  std::vector<int> widths;
  for (std::size_t k = 0; k < dimension; ++k) {
    int most = 0;
    for (const std::size_t record : order) most = std::max(most, key_of(record)[k]);
    append<std::int32_t>(bytes, 1);
    append<std::int32_t>(bytes, most + 1);
    widths.push_back(gdx::width_of(0, most));
  }
  std::span<const std::int32_t> last;
  for (const std::size_t record : order) {
    const std::span<const std::int32_t> key = key_of(record);
    const std::size_t same = std::ranges::mismatch(key, last).in1 - key.begin();
    const std::size_t step =
        !last.empty() && same + 1 == dimension ? dimension + key.back() - last.back() : gdx::end_of_records;
    append<std::uint8_t>(bytes, step < gdx::end_of_records ? step : same + 1);
    for (std::size_t k = same; k < dimension && step >= gdx::end_of_records; ++k)
      bytes.append(reinterpret_cast<const char*>(&key[k]), widths[k]);
    for (const double value : std::span(records.values).subspan(record * entry.fields(), entry.fields()))
      append_value(bytes, value);
    last = key;
  }
  append<std::uint8_t>(bytes, gdx::end_of_records);
  return bytes;
}

class GdxWriter {
 public:
  GdxWriter(const Dataset& data, bool compresses) : data_(data), compresses_(compresses) {}

  std::string write() && {
    constexpr int version = 7;
    constexpr std::size_t index_size = 80;
    append<std::int32_t>(bytes_, version);
    append<std::int32_t>(bytes_, compresses_);
    append_text(bytes_, "GDX Library");
    append_text(bytes_, "bmc");
    const std::size_t index_at = bytes_.size();
    bytes_.append(index_size, 0);
    const std::size_t symbols = add(symbol_section());
    const std::size_t texts = add(text_section("_SETT_", data_.texts));
    const std::size_t labels = add(text_section("_UEL_", data_.labels));
    const std::size_t acronyms = add(acronym_section());
    const std::size_t domains = add(domain_section());
    std::string index;
    append<std::int32_t>(index, gdx::index_mark);
    for (const std::size_t position : {symbols, labels, texts, acronyms, symbols, domains})
      append<std::int64_t>(index, position);
    return std::move(bytes_.replace(index_at, index.size(), index));
  }

 private:
  /// Returns its position.
  std::size_t add(std::string_view section) {
    const std::size_t position = bytes_.size();
    if (!compresses_) bytes_ += section;
    for (std::size_t at = 0; compresses_ && at < section.size(); at += gdx::block_size) {
      const std::string_view plain = section.substr(at, gdx::block_size);
      const std::string packed = deflated(plain, Wrapping::zlib);
      const bool pays = packed.size() < plain.size();
      const std::string_view block = pays ? packed : plain;
      for (const std::size_t byte : {std::size_t{pays}, block.size() / 256, block.size() % 256})
        append<std::uint8_t>(bytes_, byte);
      bytes_ += block;
    }
    return position;
  }

  /// Adds the records on its way.
  std::string symbol_section() {
    std::string bytes;
    append_text(bytes, "_SYMB_");
    append<std::int32_t>(bytes, data_.entries.size());
    for (const Entry& entry : data_.entries) {
      const bool is_alias = entry.kind == Entry::Kind::alias;
      append_text(bytes, entry.name);
      append<std::int64_t>(bytes, is_alias ? 0 : add(record_section(entry)));
      append<std::int32_t>(bytes, entry.dimension);
      append<std::uint8_t>(bytes, entry.kind);
      append<std::int32_t>(bytes, entry.variety);
      append<std::int32_t>(bytes, is_alias ? 0 : entry.count());
      append<std::int32_t>(bytes, 0);
      append<std::uint8_t>(bytes, entry.kind == Entry::Kind::set && data_.texts.size() > 1);
      append_text(bytes, entry.text);
      append<std::uint8_t>(bytes, compresses_);
      bytes.append(5, 0);  // Its domain goes by name, and it has no comments.
    }
    append_text(bytes, "_SYMB_");
    return bytes;
  }

  [[nodiscard]] std::string acronym_section() const {
    std::string bytes;
    append_text(bytes, "_ACRO_");
    append<std::int32_t>(bytes, data_.acronyms.size());
    for (const auto& [number, name] : data_.acronyms) {
      append_text(bytes, name);
      append_text(bytes, "");
      append<std::int32_t>(bytes, number);
    }
    append_text(bytes, "_ACRO_");
    return bytes;
  }

  [[nodiscard]] std::string domain_section() const {
    std::vector<std::string> names;
    std::string uses;
    for (int number = 1; const Entry& entry : data_.entries) {
      if (!entry.domain.empty()) append<std::int32_t>(uses, number);
      for (const std::string& set : entry.domain) {
        if (set != "*" && std::ranges::count(names, set) == 0) names.push_back(set);
        append<std::int32_t>(uses, set == "*" ? 0 : std::ranges::find(names, set) - names.begin() + 1);
      }
      ++number;
    }
    append<std::int32_t>(uses, -1);
    append_text(uses, "_DOMS_");
    return text_section("_DOMS_", names) + uses;
  }

  const Dataset& data_;
  bool compresses_;
  std::string bytes_{gdx::opening};
};

}  // namespace

bool is_compression_wanted() {
  const char* const setting = std::getenv("GDXCOMPRESS");
  return setting != nullptr && grammar::is_one_of(setting, "1 y yes on true");
}

std::string gdx_bytes(const Dataset& data, bool compresses) {
  for (const std::string& label : data.labels) {
    if (label.size() > longest_text)
      throw DataError(
          fmt::format("the label that begins '{}' is too long for a GDX file", grammar::printable(label.substr(0, 40))),
          "keep it within 255 bytes");
  }
  return GdxWriter(data, compresses).write();
}

}  // namespace bmc::data
