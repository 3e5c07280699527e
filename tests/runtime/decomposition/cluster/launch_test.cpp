#include "runtime/decomposition/cluster/launch.hpp"

#include <cstdlib>
#include <map>
#include <string>

#include "tests/catch.hpp"

namespace bmc::test {
namespace {

class Environment {
 public:
  explicit Environment(std::map<std::string, std::string> variables) : variables_(std::move(variables)) {
    for (const auto& [name, value] : variables_) setenv(name.c_str(), value.c_str(), 1);
  }
  Environment(const Environment&) = delete;
  Environment& operator=(const Environment&) = delete;
  ~Environment() {
    for (const auto& [name, value] : variables_) unsetenv(name.c_str());
  }

 private:
  std::map<std::string, std::string> variables_;
};

bool joins(std::map<std::string, std::string> variables) {
  const Environment environment(std::move(variables));
  return is_in_job();
}

TEST_CASE("tasks of srun are ranks only if MPI can join them") {
  CHECK(!joins({}));
  CHECK(!joins({{"SLURM_STEP_NUM_TASKS", "2"}, {"SLURM_PROCID", "1"}}));
  CHECK(joins({{"SLURM_STEP_NUM_TASKS", "2"}, {"PMIX_RANK", "0"}}));
  CHECK(joins({{"SLURM_STEP_NUM_TASKS", "2"}, {"PMI_SIZE", "2"}}));
  CHECK(!joins({{"SLURM_STEP_NUM_TASKS", "1"}, {"PMIX_RANK", "0"}}));
  CHECK(joins({{"SLURM_STEP_NUM_TASKS", "1"}, {"OMPI_COMM_WORLD_SIZE", "3"}}));
  CHECK(!joins({{"SLURM_STEP_NUM_TASKS", "2"}, {"PMIX_RANK", "0"}, {"OMPI_COMM_WORLD_SIZE", "1"}}));
}

TEST_CASE("BMC_MPI overrides the launcher") {
  CHECK(!joins({{"BMC_MPI", "off"}, {"OMPI_COMM_WORLD_SIZE", "2"}}));
  CHECK(joins({{"BMC_MPI", "on"}}));
  CHECK(!joins({{"BMC_MPI", ""}}));
  CHECK_THROWS_WITH(joins({{"BMC_MPI", "maybe"}}), "`maybe` is not a value of BMC_MPI; it takes on|off");
}

}  // namespace
}  // namespace bmc::test
