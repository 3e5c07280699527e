#include "tests/runtime/support/program.hpp"

#include <cstdlib>
#include <fstream>
#include <sstream>

#include "compiler/run.hpp"
#include "runtime/frontends/cli/program.hpp"

namespace bmc::test {

namespace fs = std::filesystem;

Scratch::Scratch() : previous_(fs::current_path()) {
  std::string name = fs::temp_directory_path() / "bmc-test-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
  folder_ = name;
  fs::current_path(folder_);
}

Scratch::~Scratch() {
  std::error_code ignored;
  fs::current_path(previous_, ignored);
  fs::remove_all(folder_, ignored);
}

std::string read_text(const fs::path& file) {
  const std::ifstream in(file, std::ios::binary);
  std::ostringstream text;
  text << in.rdbuf();
  return text.str();
}

void write_text(const fs::path& file, std::string_view text) { std::ofstream(file, std::ios::binary) << text; }

std::string source_path(std::string_view relative) { return fs::path(BMC_SOURCE_DIR) / relative; }

bool contains(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

Output run_bmc(const Flags& arguments) {
  std::ostringstream out;
  std::ostringstream errors;
  const std::atomic<bool> interrupt{false};
  const ExitCode code = run_program(arguments, out, errors, interrupt);
  return {static_cast<int>(code), out.str(), errors.str()};
}

Output run_model(std::string_view model, Flags flags) {
  const Scratch scratch;
  write_text("model.bmod", model);
  flags.insert(flags.begin(), "model.bmod");
  return run_bmc(flags);
}

void Trace::on_plan(const Plan& next) {
  *this = {};
  plan = next;
}

Trace trace(std::string_view model, std::vector<OptionSetting> flags) {
  Trace events;
  const Orders orders{.flags = std::move(flags)};
  Host host;
  host.solve = [&](const SolveRequest& request) -> SolveReply {
    return request.nested_seconds ? solve_nested(request, nullptr) : solve(request, orders, events);
  };
  host.check_option = [](const OptionSetting&) {};
  host.display = [](std::string_view) {};
  run(parse_text(model, "model.bmod"), host);
  return events;
}

}  // namespace bmc::test
