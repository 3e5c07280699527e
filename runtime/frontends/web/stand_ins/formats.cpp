// The page has neither zlib nor an XML library.
#include "grammar/diagnostic.hpp"
#include "runtime/formats/annotations.hpp"
#include "runtime/formats/gzip.hpp"

namespace bmc {
namespace {

[[noreturn]] void refuse(const std::string& file, const char* what, const char* remedy) {
  throw InputError({{.file = file}, std::string("the page cannot ") + what, remedy});
}

}  // namespace

std::string gzip(std::string_view) { refuse("bmc", "write a compressed file", "leave out the .gz"); }

std::string gunzip(const std::string& name, std::string bytes) {
  if (bytes.starts_with("\x1f\x8b")) refuse(name, "read a compressed file", "unpack it first");
  return bytes;
}

Tags read_ann(const TextFile& file, const MatrixModel&) {
  refuse(file.name(), "read a .ann file", "give the partition as a .dec file");
}

std::string ann_text(const Partition&, std::span<const std::string>) {
  refuse("bmc", "write a model with its partition", "use --write in the installed program");
}

}  // namespace bmc
