#include "runtime/decomposition/cluster/launch.hpp"

#include <dlfcn.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <initializer_list>
#include <stdexcept>
#include <string>

#include "grammar/characters.hpp"

namespace bmc {
namespace {

bool any_exceeds(std::initializer_list<const char*> variables, long limit) {
  return std::ranges::any_of(variables, [&](const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr && std::strtol(value, nullptr, 10) > limit;
  });
}

}  // namespace

bool is_in_job() {
  if (const char* wish = std::getenv("BMC_MPI"); wish != nullptr && *wish != '\0') {
    if (grammar::is_one_of(wish, "on 1")) return true;
    if (grammar::is_one_of(wish, "off 0")) return false;
    throw std::runtime_error(std::string("`") + wish + "` is not a value of BMC_MPI; it takes on|off");
  }
  // An mpirun inside a step of Slurm knows better than the step.
  for (const char* size : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"}) {
    if (any_exceeds({size}, 0)) return any_exceeds({size}, 1);
  }
  // PMIx states no size. Without it, srun has started tasks that know nothing of each other.
  return std::getenv("PMIX_RANK") != nullptr && any_exceeds({"SLURM_STEP_NUM_TASKS"}, 1);
}

std::unique_ptr<Transport> join_job() {
  if (!is_in_job()) return nullptr;
  const std::filesystem::path folder = std::filesystem::read_symlink("/proc/self/exe").parent_path();
  std::string trouble = "this bmc was built without MPI";
  for (const std::filesystem::path& module : {folder / "bmc_mpi.so", folder / BMC_MODULE_FOLDER / "bmc_mpi.so"}) {
    if (!std::filesystem::exists(module)) continue;
    // Open MPI loads modules of its own, which need its symbols.
    void* const library = dlopen(module.c_str(), RTLD_NOW | RTLD_GLOBAL);
    if (void* const entry = library != nullptr ? dlsym(library, "bmc_open_mpi") : nullptr) {
      return std::unique_ptr<Transport>(reinterpret_cast<decltype(&bmc_open_mpi)>(entry)());
    }
    trouble = dlerror();
  }
  throw std::runtime_error(
      trouble + "; install libopenmpi-dev and build it again, or set BMC_MPI=off to run each process on its own");
}

bool is_launched() { return any_exceeds({"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"}, 0); }

bool is_first_of_job() { return !any_exceeds({"OMPI_COMM_WORLD_RANK", "PMI_RANK", "PMIX_RANK", "SLURM_PROCID"}, 0); }

}  // namespace bmc
