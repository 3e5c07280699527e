#include "runtime/formats/file_kind.hpp"

#include <array>
#include <utility>

#include "runtime/formats/text_file.hpp"

namespace bmc {
namespace {

std::filesystem::path without_gz(std::filesystem::path file) {
  return is_gzip_name(file) ? file.replace_extension() : file;
}

}  // namespace

FileKind kind_of(const std::filesystem::path& file) {
  constexpr auto endings = std::to_array<std::pair<std::string_view, FileKind>>({
      {".mps", FileKind::mps},
      {".lp", FileKind::lp},
      {".cor", FileKind::smps_core},
      {".core", FileKind::smps_core},
      {".smps", FileKind::smps_index},
      {".tim", FileKind::smps_time},
      {".time", FileKind::smps_time},
      {".sto", FileKind::smps_stoch},
      {".stoch", FileKind::smps_stoch},
      {".ann", FileKind::ann},
      {".dec", FileKind::dec},
  });
  for (const auto& [ending, kind] : endings) {
    if (same_word(without_gz(file).extension().string(), ending)) return kind;
  }
  return FileKind::model;
}

bool is_gzip_name(const std::filesystem::path& file) { return same_word(file.extension().string(), ".gz"); }

std::filesystem::path sibling(const std::filesystem::path& file, std::string_view ending) {
  return without_gz(file).replace_extension(ending);
}

}  // namespace bmc
