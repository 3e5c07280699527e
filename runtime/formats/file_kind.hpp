// What a file's name says of its format, in any case and with or without `.gz`.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string_view>

namespace bmc {

enum class FileKind : std::uint8_t { model, mps, lp, smps_core, smps_index, smps_time, smps_stoch, ann, dec };

/// `model` for any ending that is not another format's.
FileKind kind_of(const std::filesystem::path& file);
/// Whether a file of this kind stands for a whole SMPS program.
constexpr bool is_smps(FileKind kind) { return kind == FileKind::smps_core || kind == FileKind::smps_index; }
bool is_gzip_name(const std::filesystem::path& file);
/// The same name with another ending, and without `.gz`.
std::filesystem::path sibling(const std::filesystem::path& file, std::string_view ending);

}  // namespace bmc
