#include "runtime/formats/smps/file_set.hpp"

#include <string>

#include "runtime/formats/cards.hpp"
#include "runtime/formats/file_kind.hpp"

namespace bmc {
namespace {

namespace fs = std::filesystem;

bool is_there(const fs::path& file) {
  std::error_code unknown;
  return fs::exists(file, unknown);
}

/// The file beside the core, under either ending, in either case, compressed or not; the plainest name if there is
/// none.
fs::path beside(const fs::path& core, const std::string& ending, const std::string& long_ending) {
  for (const std::string& candidate : {ending, long_ending, grammar::upper_case(ending)}) {
    for (const char* packing : {"", ".gz"}) {
      if (is_there(sibling(core, candidate + packing))) return sibling(core, candidate + packing);
    }
  }
  return sibling(core, ending);
}

fs::path* slot_for(SmpsFiles& files, std::string_view name) {
  const FileKind kind = kind_of(name);
  if (kind == FileKind::smps_core || kind == FileKind::mps) return &files.core;
  return kind == FileKind::smps_time ? &files.time : kind == FileKind::smps_stoch ? &files.stoch : nullptr;
}

/// The names are relative to the index. One may hold blanks, so it runs up to a word with a known ending.
SmpsFiles read_index(const fs::path& index) {
  const std::string remedy = "list a .cor, a .tim and a .sto file, one on each line";
  const TextFile file(index);
  SmpsFiles files;
  for (Cards cards(file, CardLayout::free); cards.next();) {
    std::string_view name;
    for (const std::string_view word : without_comment(cards.words(), [](std::size_t) { return false; })) {
      name = {name.empty() ? word.data() : name.data(), word.data() + word.size()};
      fs::path* const slot = slot_for(files, name);
      if (slot == nullptr) continue;
      if (!slot->empty()) file.refuse(name, cited(name) + " is the second file of its kind", remedy);
      *slot = index.parent_path() / name;
      if (!is_there(*slot) && is_there(slot->string() + ".gz")) *slot += ".gz";
      if (!is_there(*slot))
        file.refuse(name, "there is no file " + cited(name), "name it from the folder that holds this list");
      name = {};
    }
    if (!name.empty()) file.refuse(name, cited(name) + " does not name a file of an SMPS program", remedy);
  }
  const std::string missing = files.core.empty()    ? ".cor"
                              : files.time.empty()  ? ".tim"
                              : files.stoch.empty() ? ".sto"
                                                    : "";
  if (!missing.empty()) file.refuse(file.end(), "the list has no " + missing + " file", remedy);
  return files;
}

}  // namespace

SmpsFiles smps_files(const fs::path& file) {
  if (kind_of(file) == FileKind::smps_index) return read_index(file);
  return {file, beside(file, ".tim", ".time"), beside(file, ".sto", ".stoch")};
}

}  // namespace bmc
