#include "runtime/frontends/cli/program.hpp"

#include <algorithm>
#include <new>
#include <utility>

#include "compiler/run.hpp"
#include "grammar/bookmark.hpp"
#include "grammar/files/output_file.hpp"
#include "runtime/decomposition/cluster/cluster.hpp"
#include "runtime/driver/options.hpp"
#include "runtime/formats/file_kind.hpp"
#include "runtime/frontends/cli/data_files.hpp"
#include "runtime/frontends/cli/matrix_input.hpp"
#include "runtime/frontends/cli/reports.hpp"
#include "runtime/machine/memory.hpp"
#include "runtime/machine/stop.hpp"
#include "runtime/machine/watchdog.hpp"

namespace bmc {
namespace {

ExitCode exit_code(Status status) {
  switch (status) {
    case Status::optimal:
    case Status::converged:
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

/// Passes on the events of one solve, and keeps the watchdog off from the first on. Before that there is nothing to
/// lose, and neither is there while a model is only checked or written.
class ShieldedSolve : public Reporters {
 public:
  ShieldedSolve(Reports& reports, Watchdog& watchdog) : reports_(reports), watchdog_(watchdog) {
    add(reports.listener());
  }
  ShieldedSolve(const ShieldedSolve&) = delete;
  ShieldedSolve& operator=(const ShieldedSolve&) = delete;
  ~ShieldedSolve() override { reports_.end_solve(); }

  void raise() {
    if (!shield_) shield_ = watchdog_.shield();
  }

  void on_plan(const Plan& plan) override {
    raise();
    Reporters::on_plan(plan);
  }
  void on_formulation(const Formulation& model) override {
    Reporters::on_formulation(model);
    if (model.is_only_checked) shield_ = {};
  }
  void on_note(std::string_view note) override {
    raise();
    Reporters::on_note(note);
  }

 private:
  Reports& reports_;
  Watchdog& watchdog_;
  Watchdog::Shield shield_;
};

/// One run of a model file, with the reports that the command asks for. The watchdog may finish it from another
/// thread, so the reports, the streams and the outcome are touched only behind a shield.
class Session {
 public:
  Session(Command& command, std::ostream& out, std::ostream& errors, Screens screens)
      : command_(command),
        out_(out),
        errors_(errors),
        panes_(screens.panes),
        reports_(command, command.json == "-" ? errors : out, command.json == "-" ? screens.errors : screens.out,
                 bookmark_, panes_) {}

  ExitCode run(const Exit& exit) {
    if (exit) {
      watchdog_.watch(*command_.orders.interrupt, [&] {
        const auto no_other_draft = hold_drafts();
        exit(finish());
      });
    }
    reporting_errors([&] {
      for (const Reports::File& file : reports_.files()) {
        if (file.name != "-") check_writable(file.name);
      }
      for (const std::string& file : command_.saved) check_writable(file);
      if (!command_.orders.write.empty()) check_writable(command_.orders.write);
      if (is_given(command_.orders.flags, "keep-cuts")) remember_cuts();
      kind_of(command_.file) == FileKind::model ? run_sweep() : run_matrix_input(command_, host().solve);
    });
    watchdog_.dismiss();
    return finish();
  }

 private:
  ExitCode finish() {
    reports_.end_run();
    const bool has_run = !has_failed_;
    if (has_run && is_interrupted() && !has_shown_interrupt_) complain(interruption());
    // The solves before an error are kept, and one failed write does not stop the others.
    for (const Reports::File& file : reports_.files()) {
      if (has_run || !file.is_empty) reporting_errors([&] { save(file); });
    }
    if (!out_.flush()) complain("bmc: error: cannot write to standard output\n");
    if (has_failed_ || !out_) return ExitCode::model_error;
    if (has_disagreed_) return ExitCode::numerical_failure;
    return is_interrupted() ? ExitCode::stopped : code_;
  }

  [[nodiscard]] bool is_interrupted() const { return is_raised(*command_.orders.interrupt); }

  [[nodiscard]] std::string interruption() const {
    const std::optional<Location> statement = bookmark_.locate(bookmark_.innermost());
    const std::string place = statement ? place_of(*statement) : on_one_line(command_.file);
    if (bookmark_.is_reading()) return "bmc: interrupted while reading " + place + '\n';
    return statement ? "bmc: interrupted at " + place + '\n' : "bmc: interrupted\n";
  }

  void remember_cuts() {
    if (!command_.orders.memories) command_.orders.memories = std::make_shared<CutMemories>();
  }

  /// An error at one point of a sweep does not stop the others, and the worst exit code counts.
  void run_sweep() {
    ExitCode worst = ExitCode::success;
    for (const Definitions& point : grid_of(command_.sweep)) {
      reports_.begin_sweep_point(label_of(point));
      Definitions definitions = command_.definitions;
      definitions.insert(definitions.end(), point.begin(), point.end());
      const bool has_run = reporting_errors([&] { run_statements(definitions); });
      if (!has_run && !point.empty()) complain("bmc: that error came with " + on_one_line(label_of(point)) + '\n');
      worst = std::max(worst, code_);
      if (is_interrupted()) break;
    }
    code_ = worst;
  }

  void run_statements(const Definitions& definitions) {
    const Host services = host();
    const Circumstances around{definitions, command_.data.empty() ? nullptr : read_given_data(command_.data)};
    around.workspace->other_folders = command_.put_folders;
    around.workspace->writes_files = !command_.orders.stops_at_plan();
    around.workspace->note = services.note;
    Program program = parse_despite_errors(command_.file, around, &bookmark_);
    for (const std::string& line : program.log) services.display(line + "\n");
    bmc::run(std::move(program), services);
    if (!command_.orders.write.empty() && !has_solved_ && !is_interrupted()) {
      throw InputError(
          {{.file = command_.file}, "no solve was reached, so there is nothing to write", "add a `solve` statement"});
    }
  }

  void take_outcome(const Result& result) {
    // Only a matrix file has notes, and it has one solve.
    for (const std::string& note : command_.orders.notes) {
      if (command_.is_terse()) complain(note + '\n');
    }
    if (command_.is_terse() && !result.caveat.empty()) complain(result.caveat + '\n');
    has_solved_ = true;
    has_shown_interrupt_ = result.status == Status::interrupted;
    code_ = exit_code(result.status);
  }

  void complain(std::string_view lines) {
    const auto shield = watchdog_.shield();
    reports_.write_to(errors_, lines);
  }

  void mark(const Diagnostic& diagnostic, Severity severity) const {
    if (panes_ != nullptr) panes_->mark(diagnostic, severity);
  }

  /// False after an error.
  template <class Action>
  bool reporting_errors(const Action& action) {
    const auto fail = [this](std::string_view lines) {
      const auto shield = watchdog_.shield();
      has_failed_ = true;
      complain(lines);
    };
    try {
      action();
      return true;
    } catch (const InputError& error) {
      fail(error.what());
      for (const Diagnostic& each : error.diagnostics()) mark(each, Severity::error);
    } catch (const std::bad_alloc&) {
      fail(render({{.file = command_.file}, "out of memory", "make the model smaller, or give bmc more memory"}));
    }
    return false;
  }

  /// In pieces, since a terminal can take minutes over a large symbol.
  void display(std::string_view lines) {
    constexpr std::size_t piece_size = 4096;
    const auto shield = watchdog_.shield();
    while (!command_.quiet && command_.sweep.empty() && !lines.empty()) {
      const std::size_t size = std::min(lines.find('\n', piece_size), lines.size() - 1) + 1;
      reports_.text() << lines.substr(0, size);
      lines.remove_prefix(is_interrupted() ? lines.size() : size);
    }
  }

  Host host() {
    Host host;
    host.solve = [this](const SolveRequest& request) {
      if (request.nested_seconds) return solve_nested(request, command_.orders.interrupt);
      bookmark_.end_reading();
      reports_.begin_solve();
      ShieldedSolve listener(reports_, watchdog_);
      Result result = command_.compares() ? compare_and_report(request, listener) : solve_and_report(request, listener);
      take_outcome(result);
      return result;
    };
    host.check_option = [this](const OptionSetting& setting) {
      if (apply_options(std::span(&setting, 1)).keep_cuts) remember_cuts();
    };
    host.display = [this](std::string_view lines) { display(lines); };
    host.is_interrupted = [this] { return is_interrupted(); };
    host.memory_at_hand = memory_at_hand;
    if ((!command_.saved.empty() || command_.in_columns) && !command_.orders.stops_at_plan()) {
      host.keeps_results = !command_.saved.empty();
      host.keep_symbols = [this](data::Dataset symbols) {
        const auto shield = watchdog_.shield();
        for (const std::string& file : command_.saved) reporting_errors([&] { save_symbols(file, symbols); });
        if (command_.in_columns) reports_.add_symbols(std::move(symbols));
      };
    }
    host.note = [this](const Diagnostic& note) {
      complain(render_note(note));
      mark(note, Severity::note);
    };
    host.notes_missing_solve = command_.orders.write.empty();
    host.bookmark = &bookmark_;
    return host;
  }

  Result solve_and_report(const SolveRequest& request, ShieldedSolve& listener) {
    Result result = solve(request, command_.orders, listener);
    listener.raise();
    if (command_.orders.stops_at_plan()) reports_.end_check();
    if (result.verification && !result.verification->agrees) {
      has_disagreed_ = true;
      const std::string& culprit = result.verification->culprit;
      complain("bmc: error: --verify: model " + request.model + " gives another result when it is solved whole" +
               (culprit.empty() ? "" : "; the cut " + on_one_line(culprit) + " excludes that solution") + '\n');
    }
    return result;
  }

  Result compare_and_report(const SolveRequest& request, ShieldedSolve& listener) {
    const Lineup lineup = line_up(request, command_.orders, command_.compares_modes, command_.variants);
    listener.raise();
    reports_.begin_comparison(lineup);
    const Comparison comparison = run_comparison(request, command_.orders, lineup, listener,
                                                 [this](const std::string& label) { reports_.begin_variant(label); });
    reports_.end_solve();
    reports_.end_comparison(request.problem, comparison);
    if (!comparison.disagreements().empty()) {
      has_disagreed_ = true;
      complain("bmc: error: --compare: the runs of model " + request.model + " contradict each other\n");
    }
    Result result = comparison.best();
    result.stop = is_interrupted();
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
  const Panes* panes_;
  Bookmark bookmark_;
  Reports reports_;
  ExitCode code_ = ExitCode::success;
  bool has_solved_ = false;
  bool has_disagreed_ = false;
  bool has_failed_ = false;
  bool has_shown_interrupt_ = false;  ///< As the status of a solve.
  Watchdog watchdog_;
};

}  // namespace

ExitCode run_program(std::span<const std::string> arguments, std::ostream& out, std::ostream& errors,
                     const std::atomic<bool>& interrupt, Screens screens, Cluster* cluster, const Exit& exit) {
  std::variant<Command, ExitCode> parsed = parse_command_line(arguments, out, errors);
  if (const auto* code = std::get_if<ExitCode>(&parsed)) return *code;
  auto& command = std::get<Command>(parsed);
  command.orders.interrupt = &interrupt;
  command.orders.workers = cluster;
  command.orders.needs_equivalent = command.explain || command.compares();
  command.orders.assesses_samples =
      !command.json.empty() || !command.report.empty() || (!command.quiet && !command.summarises());
  if (cluster != nullptr && (command.explain || !command.report.empty())) cluster->want_duals();
  return Session(command, out, errors, screens).run(exit);
}

}  // namespace bmc
