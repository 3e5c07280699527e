#include "grammar/syntax/command.hpp"

#include "grammar/syntax/declaration.hpp"

namespace bmc::grammar {
namespace {

ast::Name solve_name(Scanner& in, std::string_view what) {
  auto name = in.name();
  if (!name) in.expected(what, "Write solve m using mip minimizing z.");
  return std::move(*name);
}

/// Published models say `us`, `min` and `maximazing`, so only the first letters count.
bool accept_stem(Scanner& in, std::string_view stem) {
  const std::string_view word = word_at(in.next());
  if (!same_word(word.substr(0, stem.size()), stem) || !is_letter(*after_space(end_of(word)))) return false;
  in.seek(end_of(word));
  return true;
}

constexpr std::string_view option_form = "Write option name = value.";

ast::Name read_option_name(Scanner& in) {
  const Iterator at = in.next();
  if (!in.word()) in.expected("the name of an option", option_form);
  while (*in.cursor() == '.' && is_letter(in.cursor()[1])) in.seek(end_of(word_at(in.cursor() + 1)));
  const std::string_view written(at, in.cursor());
  if (*in.cursor() == '-') {
    in.fail({in.cursor(), 1}, "an option's name cannot have a '-'", "In a file, write '_' for it.");
  }
  return {std::string(written), in.span(written)};
}

ast::Name read_option_value(Scanner& in) {
  const Iterator at = in.next();
  if (const auto text = in.quoted()) return {std::string(*text), in.span({at, in.cursor()})};
  Iterator end = at;
  while (is_label_part(*end) || *end == '.') ++end;
  if (end == at) in.expected("the option's value", option_form);
  in.seek(end);
  return {std::string(at, end), in.span({at, end})};
}

ast::Options::Setting read_setting(Scanner& in) {
  using Form = ast::Options::Form;
  ast::Options::Setting setting{.name = read_option_name(in)};
  while (in.accept(':')) {
    const auto number = in.number();
    if (!number) in.expected("a number", "Write a display format as x:3 or x:3:1:1.");
    setting.form = Form::format;
    setting.format.push_back(*number);
  }
  if (setting.form == Form::format) return setting;
  if (const Iterator at = in.next(); *at == '>') {
    in.fail({at, 1}, "listing permutations with 'option' is not supported", "Give the permutations as data.");
  }
  if (in.accept('<')) {
    setting.form = in.accept('=') ? Form::project_from_left : Form::project_from_right;
    setting.value = read_option_value(in);
  } else if (in.accept('=') || !number_at(in.next_on_line()).empty()) {
    setting.value = read_option_value(in);
  }
  return setting;
}

}  // namespace

std::optional<ast::Solve> read_solve(Scanner& in) {
  if (!in.accept("solve")) return std::nullopt;
  ast::Solve solve{.model = solve_name(in, "the model's name")};
  while (solve.type.text.empty() || !solve.objective) {
    in.accept(',');
    const bool maximize = !solve.objective && accept_stem(in, "max");
    if (maximize || (!solve.objective && accept_stem(in, "min"))) {
      solve.maximize = maximize;
      solve.objective = solve_name(in, "the objective variable");
    } else if (solve.type.text.empty() && accept_stem(in, "us")) {
      solve.type = solve_name(in, "the model's type");
    } else if (solve.type.text.empty()) {
      in.expected("'using' and the model's type", "Write solve m using mip minimizing z.");
    } else if (is_letter(*in.next_on_line())) {
      in.expected("'minimizing' or 'maximizing' and a variable", "Write solve m using mip minimizing z.");
    } else {
      break;
    }
  }
  if (in.accept("scenario")) solve.scenarios = solve_name(in, "the set that describes the scenarios");
  return solve;
}

std::optional<ast::Options> read_options(Scanner& in) {
  if (!in.accept("option") && !in.accept("options")) return std::nullopt;
  ast::Options options;
  do {
    options.settings.push_back(read_setting(in));
  } while (read_separator(in));
  return options;
}

}  // namespace bmc::grammar
