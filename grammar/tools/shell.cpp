#include "grammar/tools/shell.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "grammar/text/decode.hpp"
#include "grammar/text/take.hpp"
#include "grammar/tools/command.hpp"

namespace bmc::tools {
namespace {

void put_in_files(Call& call) {
  constexpr int most_files = 100;
  std::vector<Argument>& all = call.arguments;
  const auto names_file = [](const Argument& argument) { return argument.name.starts_with('@'); };
  for (int files = 0; std::ranges::any_of(all, names_file); ++files) {
    auto at = std::ranges::find_if(all, names_file);
    if (files == most_files)
      throw DataError(fmt::format("'{}' names itself", at->name), "remove that word from the file");
    const std::string bytes = call.input(at->name.substr(1), {""}).second;
    std::string text;
    for (std::string_view rest = std::string_view(bytes).substr(bytes.starts_with("\xEF\xBB\xBF") ? 3 : 0);
         !rest.empty();) {
      if (const std::string line = grammar::printable(grammar::take_line(rest)); !line.starts_with('*'))
        text += line + '\n';
    }
    const std::vector<Argument> own = split_arguments(text);
    all.insert(all.erase(at), own.begin(), own.end());
  }
}

}  // namespace

int run_command(std::string_view command, Workspace& workspace, const data::Tell& tell) {
  command = grammar::trimmed(command);
  while (command.starts_with('=') || command.ends_with(';'))
    command = grammar::trimmed(command.substr(command.starts_with('=') ? 1 : 0, command.size() - 1));
  if (!command.empty() && grammar::quoted_size(command, 0) == command.size())
    return run_command(command.substr(1, command.size() - 2), workspace, tell);
  std::vector<Argument> words = split_arguments(command);
  if (words.empty()) return 0;
  const std::string program = words.front().name;
  const std::string name = grammar::lower_case(renamed(program, ""));
  void (*const tool)(Call) = name == "gdxxrw"    ? gdxxrw
                             : name == "csv2gdx" ? csv2gdx
                             : name == "xls2gms" ? xls2gms
                                                 : nullptr;
  if (tool == nullptr) {
    tell(fmt::format("'{}' is skipped, since a model never starts a program", grammar::printable(program)),
         "if the model needs what it makes, run it first");
    return 1;
  }
  const auto redirection = std::ranges::find_if(
      words, [](const Argument& word) { return word.name.starts_with('>') || word.name.starts_with("2>"); });
  Call call{{words.begin() + 1, std::max(redirection, words.begin() + 1)}, workspace, tell};
  try {
    put_in_files(call);
    tool(std::move(call));
    return 0;
  } catch (const MissingInput& missing) {
    tell(fmt::format("{} is skipped: {}", name, missing.what()), missing.remedy);
    return 1;
  }
}

}  // namespace bmc::tools
