#include "runtime/frontends/cli/program.hpp"

#include <new>

#include "compiler/output_file.hpp"
#include "compiler/run.hpp"
#include "runtime/decomposition/cluster/cluster.hpp"
#include "runtime/driver/options.hpp"
#include "runtime/driver/scenarios.hpp"
#include "runtime/formats/file_kind.hpp"
#include "runtime/frontends/cli/matrix_input.hpp"
#include "runtime/frontends/cli/reports.hpp"
#include "runtime/machine/memory.hpp"

namespace bmc {
namespace {

ExitCode exit_code(Status status) {
  switch (status) {
    case Status::optimal:
      return ExitCode::success;
    case Status::infeasible:
    case Status::unbounded:
      return ExitCode::no_optimum;
    case Status::numerical_error:
      return ExitCode::numerical_failure;
    default:
      return ExitCode::stopped;
  }
}

/// One run of a model file, with the reports that the command asks for.
class Session {
 public:
  Session(Command& command, std::ostream& out, std::ostream& errors, Screens screens)
      : command_(command),
        out_(out),
        errors_(errors),
        reports_(command, command.json == "-" ? errors : out, command.json == "-" ? screens.errors : screens.out) {}

  ExitCode run() {
    const bool has_run = reporting_errors([&] {
      for (const Reports::File& file : reports_.files()) {
        if (file.name != "-") check_writable(file.name);
      }
      if (!command_.orders.write.empty()) check_writable(command_.orders.write);
      kind_of(command_.file) == FileKind::model ? run_statements() : run_matrices();
    });
    // The solves before an error are kept, and one failed write does not stop the others.
    bool is_saved = true;
    for (const Reports::File& file : reports_.files()) {
      if (has_run || !file.is_empty) is_saved = reporting_errors([&] { save(file); }) && is_saved;
    }
    if (!out_.flush()) errors_ << "bmc: error: cannot write to standard output\n";
    if (!has_run || !is_saved || !out_) return ExitCode::model_error;
    if (has_disagreed_) return ExitCode::numerical_failure;
    return *command_.orders.interrupt ? ExitCode::stopped : code_;
  }

 private:
  void run_statements() {
    Program program = parse_file(command_.file, command_.definitions);
    const Host services = host();
    for (const std::string& line : program.log) services.display(line + "\n");
    bmc::run(std::move(program), services);
    if (!command_.orders.write.empty() && !has_solved_ && !*command_.orders.interrupt) {
      throw InputError(
          {{.file = command_.file}, "no solve was reached, so there is nothing to write", "add a `solve` statement"});
    }
  }

  void run_matrices() {
    const auto by_scenario = [this](const std::string& name, TwoStage program) {
      const Result result = reports_.watching(
          [&] { return solve_scenarios(name, std::move(program), command_.orders, reports_.listener()); });
      if (command_.orders.check_only) reports_.end_check();
      code_ = exit_code(result.status);
    };
    run_matrix_input(command_, {host().solve, by_scenario});
    if (!command_.is_terse()) return;
    for (const std::string& note : command_.orders.notes) errors_ << note << '\n';
  }

  template <class Action>
  bool reporting_errors(const Action& action) {
    try {
      action();
      return true;
    } catch (const InputError& error) {
      reports_.text().flush();
      errors_ << error.what();
    } catch (const std::bad_alloc&) {
      errors_ << render({{.file = command_.file}, "out of memory", "make the model smaller, or give bmc more memory"});
    }
    return false;
  }

  Host host() {
    Host host;
    host.solve = [this](const SolveRequest& request) {
      Result result = command_.compares() ? compare_and_report(request) : solve_and_report(request);
      has_solved_ = true;
      code_ = exit_code(result.status);
      return result;
    };
    host.check_option = [](const OptionSetting& setting) { apply_options(std::span(&setting, 1)); };
    host.display = [this](std::string_view lines) {
      if (!command_.quiet) reports_.text() << lines;
    };
    host.is_interrupted = [this] { return command_.orders.interrupt->load(std::memory_order_relaxed); };
    host.memory_at_hand = memory_at_hand;
    host.put_folders = command_.put_folders;
    host.writes_files = !command_.orders.stops_at_plan();
    return host;
  }

  Result solve_and_report(const SolveRequest& request) {
    Result result = reports_.watching([&] { return solve(request, command_.orders, reports_.listener()); });
    if (command_.orders.stops_at_plan()) reports_.end_check();
    if (result.verification && !result.verification->agrees) {
      has_disagreed_ = true;
      errors_ << "bmc: error: --verify: model " << request.model << " gives another result when it is solved whole\n";
    }
    return result;
  }

  Result compare_and_report(const SolveRequest& request) {
    const Lineup lineup = line_up(request, command_.orders, command_.compares_modes, command_.variants);
    reports_.begin_comparison(lineup);
    const Comparison comparison = reports_.watching([&] {
      return run_comparison(request, command_.orders, lineup, reports_.listener(),
                            [this](const std::string& label) { reports_.begin_variant(label); });
    });
    reports_.end_comparison(request.problem, comparison);
    if (!comparison.disagreements().empty()) {
      has_disagreed_ = true;
      errors_ << "bmc: error: --compare: the runs of model " << request.model << " contradict each other\n";
    }
    Result result = comparison.best();
    result.stop = *command_.orders.interrupt;
    return result;
  }

  void save(const Reports::File& file) {
    if (file.name == "-") {
      out_ << file.text();
    } else {
      write_whole_file(file.name, file.text());
    }
  }

  Command& command_;
  std::ostream& out_;
  std::ostream& errors_;
  Reports reports_;
  ExitCode code_ = ExitCode::success;
  bool has_solved_ = false;
  bool has_disagreed_ = false;
};

}  // namespace

ExitCode run_program(std::span<const std::string> arguments, std::ostream& out, std::ostream& errors,
                     const std::atomic<bool>& interrupt, Screens screens, Cluster* cluster) {
  std::variant<Command, ExitCode> parsed = parse_command_line(arguments, out, errors);
  if (const auto* code = std::get_if<ExitCode>(&parsed)) return *code;
  auto& command = std::get<Command>(parsed);
  command.orders.interrupt = &interrupt;
  command.orders.workers = cluster;
  if (cluster != nullptr && (command.explain || !command.report.empty())) cluster->want_duals();
  return Session(command, out, errors, screens).run();
}

}  // namespace bmc
