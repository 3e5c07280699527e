#include "runtime/engines/highs/library.hpp"

#include <dlfcn.h>
#include <fmt/format.h>

#include <cstdlib>
#include <filesystem>
#include <stdexcept>
#include <utility>

#include "grammar/characters.hpp"

namespace bmc {
namespace {

constexpr std::pair oldest_highs{1, 10};
/// With its presolve, 1.10 loses the optimum of small random models more often than without. 1.15 has lost none.
constexpr std::pair oldest_sound_presolve{1, 15};

void* open_file(const std::string& file) {
  void* const handle = dlopen(file.c_str(), RTLD_LAZY | RTLD_LOCAL);
  if (handle == nullptr) throw std::runtime_error(dlerror());
  return handle;
}

void* open_highs() {
  if (const char* wish = std::getenv("BMC_HIGHS"); wish != nullptr && *wish != '\0') {
    if (grammar::is_one_of(wish, "off 0")) throw std::runtime_error("BMC_HIGHS is off");
    return open_file(wish);
  }
  const std::filesystem::path folder = std::filesystem::read_symlink("/proc/self/exe").parent_path();
  for (const std::filesystem::path& file : {folder / "libhighs.so", folder / BMC_MODULE_FOLDER / "libhighs.so"}) {
    if (std::filesystem::exists(file)) return open_file(file);
  }
  for (const char* name : {"libhighs.so.1", "libhighs.so"}) {
    if (void* const handle = dlopen(name, RTLD_LAZY | RTLD_LOCAL)) return handle;
  }
  throw std::runtime_error("libhighs.so was not found");
}

/// A function of a library, which takes the type that it is assigned to.
struct Export {
  void* address;

  template <class Function>
  operator Function*() const {
    return reinterpret_cast<Function*>(address);
  }
};

HighsLibrary load_highs() {
  void* const handle = open_highs();
  const auto find = [handle](const std::string& name) {
    void* const address = dlsym(handle, ("Highs_" + name).c_str());
    if (address == nullptr) throw std::runtime_error("the library has no function Highs_" + name);
    return Export{address};
  };
  const auto number = [&](const std::string& name) { return static_cast<int (*)()>(find(name))(); };
  const std::pair release{number("versionMajor"), number("versionMinor")};
  const std::string version = fmt::format("{}.{}.{}", release.first, release.second, number("versionPatch"));
  if (release < oldest_highs || release.first != oldest_highs.first) {
    throw std::runtime_error(fmt::format("the library is version {}, and bmc needs {}.{} or a later {}.x", version,
                                         oldest_highs.first, oldest_highs.second, oldest_highs.first));
  }
  const HighsFunctions call{.create = find("create"),
                            .destroy = find("destroy"),
                            .set_bool_option = find("setBoolOptionValue"),
                            .set_int_option = find("setIntOptionValue"),
                            .set_double_option = find("setDoubleOptionValue"),
                            .set_string_option = find("setStringOptionValue"),
                            .pass_mip = find("passMip"),
                            .set_solution = find("setSolution"),
                            .set_basis = find("setBasis"),
                            .set_callback = find("setCallback"),
                            .start_callback = find("startCallback"),
                            .run = find("run"),
                            .get_model_status = find("getModelStatus"),
                            .get_solution = find("getSolution"),
                            .get_basis = find("getBasis"),
                            .get_int_info = find("getIntInfoValue"),
                            .get_int64_info = find("getInt64InfoValue"),
                            .get_double_info = find("getDoubleInfoValue"),
                            .get_callback_item = find("getCallbackDataOutItem")};
  int (*const size_of_integer)(const void*) = find("getSizeofHighsInt");
  void* const instance = call.create();
  const int size = size_of_integer(instance);
  call.destroy(instance);
  if (size != sizeof(int)) throw std::runtime_error("the library was built with HIGHSINT64");
  return {.call = call, .has_sound_presolve = release >= oldest_sound_presolve, .version = version};
}

}  // namespace

const HighsLibrary& highs_library() {
  static const HighsLibrary library = [] {
    try {
      return load_highs();
    } catch (const std::runtime_error& error) {
      return HighsLibrary{.absence = error.what()};
    }
  }();
  return library;
}

}  // namespace bmc
