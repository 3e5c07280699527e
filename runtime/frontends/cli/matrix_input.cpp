#include "runtime/frontends/cli/matrix_input.hpp"

#include <fmt/format.h>

#include <cmath>

#include "grammar/wording/counted.hpp"
#include "runtime/driver/options.hpp"
#include "runtime/formats/annotations.hpp"
#include "runtime/formats/dec_reader.hpp"
#include "runtime/formats/file_kind.hpp"
#include "runtime/formats/lp_reader.hpp"
#include "runtime/formats/master_names.hpp"
#include "runtime/formats/mps_reader.hpp"
#include "runtime/formats/smps/file_set.hpp"
#include "runtime/formats/smps/staged.hpp"
#include "runtime/formats/smps/stoch_file.hpp"
#include "runtime/numerics/tolerances.hpp"
#include "runtime/stochastic/tree.hpp"

namespace bmc {
namespace {

std::shared_ptr<const StagedProgram> read_smps(Command& command, const SmpsFiles& files, MatrixModel core) {
  const Stages stages = read_time_file(TextFile(files.time), core);
  Distribution distribution = read_stoch_file(TextFile(files.stoch), core, stages);
  if (!distribution.certain_changes.empty()) {
    command.orders.notes.push_back(
        fmt::format("All scenarios differ alike from the core in {} of the first stage, and their values are used.",
                    counted(std::ssize(distribution.certain_changes), "number")));
  }
  if (distribution.lacks_end)
    command.orders.notes.emplace_back(
        "The stoch file has no ENDATA. Its probabilities sum to 1, and its last scenario is as long as the one before, "
        "so it is taken as whole.");
  const double total = distribution.total_probability();
  if (apply_options(command.orders.flags).sample == 0 && std::abs(total - 1) > tolerance.probability)
    command.orders.notes.push_back(fmt::format("The probabilities sum to {:g}. They are used as written.", total));
  try {
    return std::make_shared<const StagedProgram>(staged_program(std::move(core), stages, std::move(distribution)));
  } catch (const ModelError& error) {
    throw InputError({{.file = files.stoch.string()}, error.what(), error.remedy()});
  }
}

Tags read_partition(Command& command, const MatrixModel& model) {
  const TextFile file(command.annotations);
  if (kind_of(command.annotations) == FileKind::ann) return read_ann(file, model);
  DecPartition partition = read_dec(file, model);
  if (partition.note) command.orders.notes.push_back(*partition.note);
  return std::move(partition.tags);
}

void run(Command& command, const std::function<void(const SolveRequest&)>& solve) {
  const FileKind kind = kind_of(command.file);
  const SmpsFiles files = is_smps(kind) ? smps_files(command.file) : SmpsFiles{.core = command.file};
  if (std::error_code unknown; std::filesystem::equivalent(files.core, command.orders.write, unknown))
    throw ModelError("--write would overwrite the core, " + files.core.string(), "give it another name");
  MatrixModel model = kind == FileKind::lp ? read_lp(TextFile(files.core)) : read_mps(TextFile(files.core));
  command.orders.notes.insert(command.orders.notes.end(), model.notes.begin(), model.notes.end());
  const std::string name = model.name.empty() ? sibling(command.file, "").filename().string() : model.name;
  SolveRequest request{.using_benders = true};
  if (is_smps(kind)) {
    request.staged = read_smps(command, files, std::move(model));
  } else {
    if (!command.annotations.empty()) request.tags = read_partition(command, model);
    if (!command.master_names.empty()) request.tags = tags_of_master(command.master_names, model.names->columns);
    request.levels.resize(model.problem.column_count());
    request.problem = std::move(model.problem);
  }
  request.model = name;
  try {
    solve(request);
  } catch (const DistributionError& error) {
    throw InputError({{.file = files.stoch.string()}, error.what(), error.remedy()});
  }
}

}  // namespace

void run_matrix_input(Command& command, const std::function<void(const SolveRequest&)>& solve) {
  try {
    run(command, solve);
  } catch (const ModelError& error) {
    throw InputError({{.file = command.file}, error.what(), error.remedy()});
  }
}

}  // namespace bmc
