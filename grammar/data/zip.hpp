// The zip archive around a workbook.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace bmc::data {

class Zip {
 public:
  Zip() = default;
  /// Throws DataError.
  Zip(std::string name, std::string_view bytes);

  /// In any letter case. Throws DataError.
  [[nodiscard]] std::optional<std::string> part(std::string_view name) const;
  [[nodiscard]] bool has(std::string_view name) const;
  void set(const std::string& name, std::string_view content);
  void remove(std::string_view name);
  /// The parts that were not set keep their very bytes.
  [[nodiscard]] std::string bytes() const;

  [[nodiscard]] const std::string& name() const { return name_; }
  [[noreturn]] void refuse() const;

 private:
  struct Part {
    std::string name;
    std::uint16_t method = 0;
    std::uint32_t checksum = 0;
    std::uint64_t size = 0;
    std::string packed;
  };

  std::string name_;
  std::vector<Part> parts_;
};

}  // namespace bmc::data
