#include "runtime/frontends/cli/command_line.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <filesystem>
#include <fstream>

#include "grammar/characters.hpp"
#include "grammar/wording/suggestion.hpp"
#include "runtime/driver/options.hpp"
#include "runtime/engines/solver.hpp"
#include "runtime/formats/file_kind.hpp"
#include "runtime/frontends/cli/data_files.hpp"

namespace bmc {
namespace {

void add_output_flags(CLI::App& app, Command& command) {
  app.add_flag("--quiet", command.quiet, "Only one line for each solve: STATUS OBJECTIVE");
  app.add_option("--json", command.json, "Write the results as JSON; - for standard output")->type_name("FILE");
  app.add_flag("--columns", command.in_columns, "With --json: every record, as columns; also the cuts and the data");
  app.add_flag("--check", command.orders.check_only, "Compile and partition the first solve, print its sizes, stop");
  app.add_flag("--verify", command.orders.verify, "Also solve undecomposed, and compare");
  app.add_option_function<std::string>(
         "--put-folder", [&command](const std::string& folder) { command.put_folders.push_back(folder); },
         "Let put write below this folder too")
      ->type_name("FOLDER")
      ->check(CLI::ExistingDirectory.description(""))
      ->trigger_on_parse();
}

void add_teaching_flags(CLI::App& app, Command& command) {
  const std::string group = "Teaching";
  // As a flag it takes a value only after `=`, and so leaves the next word alone.
  app.add_flag("--explain")
      ->description("Write out the split, and derive each cut; --explain=all shortens nothing")
      ->each([&command](const std::string& value) {
        if (value != "true" && value != "all")
          throw CLI::ValidationError(
              fmt::format("`{}` is not a value of it; write `--explain` or `--explain=all`", value));
        command.explain = value == "all" ? explain::Detail::all : explain::Detail::brief;
      })
      ->group(group);
  app.add_flag("--compare", command.compares_modes, "Solve in every mode that applies, and print one table")
      ->group(group);
  const auto add_variant = [&command](const std::string& text) {
    try {
      Variant variant = parse_variant(text);
      if (std::ranges::count(command.variants, variant.label, &Variant::label) > 0)
        throw ModelError("an earlier variant has the same label", "drop one, or begin it with `NAME:`");
      command.variants.push_back(std::move(variant));
    } catch (const ModelError& error) {
      throw CLI::ValidationError(fmt::format("--variant `{}`: {}; {}", text, error.what(), error.remedy()));
    }
  };
  app.add_option_function<std::string>("--variant", add_variant,
                                       "Compare this too, e.g. classic,cuts=single; repeatable")
      ->type_name("[NAME:]OPTIONS")
      ->trigger_on_parse()
      ->group(group);
  const auto add_sweep = [&command](const std::string& text) {
    try {
      command.sweep.push_back(parse_sweep(text, command.sweep));
    } catch (const ModelError& error) {
      throw CLI::ValidationError(fmt::format("--sweep `{}`: {}; {}", text, error.what(), error.remedy()));
    }
  };
  app.add_option_function<std::string>("--sweep", add_sweep,
                                       "Run the file for each value of %NAME%, and print one table; repeatable")
      ->type_name("NAME=A,B,C")
      ->trigger_on_parse()
      ->group(group);
  app.add_flag("--summary", command.asks_for_summary, "Print one table of all the file's solves")->group(group);
  const auto set_table = [&command](const std::string& file) {
    command.table = file;
    if (!command.wants_latex() && !grammar::lower_case(file).ends_with(".csv"))
      throw CLI::ValidationError(fmt::format("--table writes a .csv or a .tex file, not `{}`", file));
  };
  app.add_option_function<std::string>("--table", set_table, "Save the iteration table, as CSV or LaTeX")
      ->type_name("FILE.csv|FILE.tex")
      ->group(group);
  app.add_option("--report", command.report, "Write a page with the bounds, the matrix and each cycle")
      ->type_name("FILE.html")
      ->group(group);
}

void add_data_flags(CLI::App& app, Command& command) {
  const std::string group = "Data";
  app.add_option("--data", command.data, "Replace the data of the sets and parameters that it names")
      ->type_name("FILE.json|FILE.gdx")
      ->group(group);
  const auto save = [&command](const std::string& file) {
    if (!can_hold_symbols(file))
      throw CLI::ValidationError(fmt::format("--save writes a .gdx, .xlsx or .json file, not `{}`", file));
    command.saved.push_back(file);
  };
  app.add_option_function<std::string>("--save", save, "Write all symbols at the end; repeatable")
      ->type_name("FILE.gdx|FILE.xlsx|FILE.json")
      ->trigger_on_parse()
      ->group(group);
  app.add_option_function<std::string>(
         "--gdx",
         [&command](const std::string& file) {
           command.saved.push_back(ending_of(file) == ".gdx" ? file : file + ".gdx");
         },
         "The same as --save FILE.gdx")
      ->type_name("FILE")
      ->group(group);
}

void add_format_flags(CLI::App& app, Command& command) {
  const std::string group = "Other formats";
  app.add_option("--write", command.orders.write, "Write the first solve, with its partition beside it; stop")
      ->type_name("FILE.mps|FILE.lp|FILE.cor")
      ->group(group);
  app.add_option("--annotations", command.annotations, "The partition of an MPS or LP file")
      ->type_name("FILE.ann|FILE.dec")
      ->group(group);
  app.add_option_function<std::string>(
         "--master", [&command](const std::string& name) { command.master_names.push_back(name); },
         "Put these columns of an MPS or LP file in the master; * matches any text; repeatable")
      ->type_name("NAME")
      ->trigger_on_parse()
      ->group(group);
}

/// Empty unless a flag does not suit the kind of a file.
std::string complain_of_kinds(const Command& command) {
  const auto is_matrix = [](const std::string& file) {
    return kind_of(file) == FileKind::mps || kind_of(file) == FileKind::lp;
  };
  const auto is_partition = [](const std::string& file) {
    return kind_of(file) == FileKind::ann || kind_of(file) == FileKind::dec;
  };
  if (is_partition(command.file)) return "a partition goes after `--annotations`, and its model is the FILE";
  if (kind_of(command.file) == FileKind::smps_time || kind_of(command.file) == FileKind::smps_stoch)
    return "the FILE of an SMPS program is its .cor or its .smps";
  if (!command.orders.write.empty() && !is_matrix(command.orders.write) &&
      kind_of(command.orders.write) != FileKind::smps_core)
    return "--write takes a name that ends in .mps, .lp or .cor";
  if (!command.annotations.empty() && !is_partition(command.annotations))
    return "--annotations takes a .ann or .dec file";
  if (!command.annotations.empty() && !is_matrix(command.file)) return "--annotations is for an MPS or LP file";
  if (!command.master_names.empty() && !is_matrix(command.file))
    return "--master is for an MPS or LP file; a model has tags, and an SMPS program its time file";
  if (!command.master_names.empty() && !command.annotations.empty()) return "give --master or --annotations, not both";
  if (command.in_columns && command.json.empty()) return "--columns shapes the output of --json, which is not given";
  if (!command.sweep.empty() && kind_of(command.file) != FileKind::model)
    return "--sweep is for a model file, which can read %NAME%";
  if ((!command.data.empty() || !command.saved.empty()) && kind_of(command.file) != FileKind::model)
    return "--data, --save and --gdx are for a model file, which has symbols";
  if (!command.saved.empty() && !command.sweep.empty())
    return "--save and --gdx take one run; give -D in place of --sweep";
  if (!command.sweep.empty() && !command.orders.write.empty())
    return "--write takes one solve; give -D in place of --sweep";
  const bool samples = is_given(command.orders.flags, "sample");
  return samples && is_matrix(command.file) ? "--sample is for random data: an SMPS program, or a model with `random`"
                                            : "";
}

/// Empty unless some output would overwrite an input, or another output.
std::string complain_of_clash(const Command& command) {
  namespace fs = std::filesystem;
  if (command.report == "-") return "--report writes a file, and `-` names none";
  std::vector<fs::path> taken;
  std::vector<std::string> files{command.file,  command.annotations, command.data,        command.json,
                                 command.table, command.report,      command.orders.write};
  files.insert(files.end(), command.saved.begin(), command.saved.end());
  for (const std::string& file : files) {
    std::error_code error;
    if (file.empty() || file == "-" || fs::is_other(file, error)) continue;
    const fs::path path = fs::weakly_canonical(fs::absolute(file, error), error);
    if (!error && std::ranges::count(taken, path) > 0)
      return fmt::format("`{}` is named twice; the model and each output need a file of their own", file);
    taken.push_back(path);
  }
  return "";
}

void add_definitions(CLI::App& app, Command& command) {
  const auto define = [&command](const std::string& text) {
    const std::size_t equals = text.find('=');
    if (equals == 0 || equals == std::string::npos)
      throw CLI::ValidationError("-D takes NAME=VALUE, not `" + text + "`");
    command.definitions.emplace_back(text.substr(0, equals), text.substr(equals + 1));
  };
  app.add_option_function<std::string>("-D", define, "Set a compile-time variable, as $set does")
      ->type_name("NAME=VALUE")
      ->trigger_on_parse();
}

void add_solver_options(CLI::App& app, Command& command) {
  for (const Option& option : option_table()) {
    const auto set = [&command, name = std::string(option.name)](const std::string& value) {
      try {
        apply_options(std::array{OptionSetting{name, value}});
      } catch (const ModelError& error) {
        throw CLI::ValidationError(fmt::format("{}; {}", error.what(), error.remedy()));
      }
      command.orders.flags.push_back({name, value});
    };
    app.add_option_function<std::string>(fmt::format("--{}", option.name), set, std::string(option.help))
        ->type_name(std::string(option.values))
        ->group("Solver options (in a file: option benders.NAME = VALUE;)");
  }
}

std::vector<std::string> flags_of(const CLI::App& app) {
  std::vector<std::string> flags;
  for (const CLI::Option* option : app.get_options()) flags.push_back(option->get_name());
  return flags;
}

bool is_mentioned(std::string_view name, const std::string& file) {
  std::error_code unknown;
  std::ifstream text(std::filesystem::is_regular_file(file, unknown) ? file : "");
  for (std::string line; std::getline(text, line);) {
    if (grammar::lower_case(line).find('%' + grammar::lower_case(name) + '%') != std::string::npos) return true;
  }
  return false;
}

/// GAMS's `--NAME=VALUE`. One that is nearly a flag counts only if the model reads it.
bool take_definition(const CLI::App& app, const std::string& word, Command& command) {
  const std::size_t equals = word.find('=');
  if (!word.starts_with("--") || equals == std::string::npos || kind_of(command.file) != FileKind::model) return false;
  const std::string name = word.substr(2, equals - 2);
  if (name.empty() || !std::ranges::all_of(name, grammar::is_name_part)) return false;
  if (nearest_word(word.substr(0, equals), flags_of(app)) && !is_mentioned(name, command.file)) return false;
  command.definitions.emplace_back(name, word.substr(equals + 1));
  return true;
}

std::string complain_of_extra(const CLI::App& app, const std::string& word) {
  if (app.count("--explain") > 0 && (word == "all" || app.get_option("FILE")->as<std::string>() == "all"))
    return "`all` must be joined to its flag: `--explain=all`";
  if (!word.starts_with('-')) return fmt::format("`{}` is one argument too many; bmc runs one file", word);
  const std::optional<std::string> nearest = nearest_word(word.substr(0, word.find('=')), flags_of(app));
  return fmt::format("there is no flag `{}`{}", word, nearest ? fmt::format("; did you mean `{}`?", *nearest) : "");
}

}  // namespace

bool Command::wants_latex() const { return grammar::lower_case(table).ends_with(".tex"); }

std::variant<Command, ExitCode> parse_command_line(std::span<const std::string> arguments, std::ostream& out,
                                                   std::ostream& errors) {
  Command command;
  CLI::App app("Solves a GAMS-like model by Benders decomposition.", "bmc");
  app.set_version_flag("--version", [] { return "bmc " BMC_VERSION "\n" + describe_solvers(); });
  app.allow_extras();
  app.option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
  app.get_formatter()->column_width(36);
  app.add_option("FILE", command.file, "The model: .bmod, .gms, .mps, .lp, or the .cor or .smps of an SMPS program")
      ->type_name("")
      ->multi_option_policy(CLI::MultiOptionPolicy::Throw);
  add_output_flags(app, command);
  add_definitions(app, command);
  add_teaching_flags(app, command);
  add_data_flags(app, command);
  add_format_flags(app, command);
  add_solver_options(app, command);
  app.footer(
      "Exit codes: 0 optimal, 1 error in the model, 2 wrong command line, 3 infeasible or unbounded,\n"
      "4 limit or Ctrl-C, 5 numerical failure, or --verify or --compare disagreed.");

  std::string complaint;
  try {
    app.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));
    complaint = complain_of_clash(command);
    if (complaint.empty()) complaint = complain_of_kinds(command);
    if (command.file.empty()) complaint = "no model file is given";
    for (const std::string& word : app.remaining()) {
      if (take_definition(app, word, command)) continue;
      complaint = complain_of_extra(app, word);
      break;
    }
  } catch (const CLI::Success& finished) {
    app.exit(finished, out, errors);
    return ExitCode::success;
  } catch (const CLI::ParseError& error) {
    complaint = error.what();
  }
  if (complaint.empty()) return command;
  errors << "bmc: error: " << complaint << "\nusage: bmc FILE [flags]; `bmc --help` lists the flags\n";
  return ExitCode::usage_error;
}

}  // namespace bmc
