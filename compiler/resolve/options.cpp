#include "compiler/resolve/options.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "compiler/fault.hpp"
#include "grammar/portable/read_double.hpp"

namespace bmc::compiler {
namespace {

using Words = std::vector<std::string>;

const Words& solver_options() {
  static const Words names{"optcr", "optca", "reslim", "threads"};
  return names;
}

const Words& default_options() {
  static const Words names{"limrow", "limcol", "optfile", "savepoint", "intvarup"};
  return names;
}

const Words& ignored_options() {
  static const Words names{// The listing.
                           "dispwidth", "dmpopt", "dmpsym", "dmpusersym", "eject", "maxinfrep", "measure", "memorystat",
                           "profile", "profiletol", "solprint", "solslack", "sysout", "asyncsollst", "dispcase",
                           "duallist", "mcprholdfx", "oldname", "previouswork", "showosmemory",
                           // The choice of a solver.
                           "cns", "dnlp", "emp", "lp", "mcp", "minlp", "mip", "miqcp", "mpec", "nlp", "qcp", "rminlp",
                           "rmip", "rmiqcp", "rmpec", "solver", "subsystems",
                           // The way to the optimum.
                           "bratio", "domlim", "holdfixed", "integer1", "integer2", "integer3", "integer4", "integer5",
                           "iterlim", "solvelink", "sparseval", "sys10", "sys11", "sys12", "threadsasync", "work",
                           "checkerrorlevel", "fddelta", "fdopt", "nodlim", "real1", "real2", "real3", "real4", "real5",
                           "reform", "sys15", "sys16", "sys17", "sys18", "sys19", "workspace"};
  return names;
}

bool contains(const Words& words, const std::string& word) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

[[noreturn]] void refuse_value(const ast::Options::Setting& setting, const char* remedy) {
  const ast::Name& name = setting.name;
  const ast::Name& value = setting.value;
  if (value.text.empty()) throw Fault(name.span, fmt::format("the option '{}' needs a value", name.text), remedy);
  throw Fault(value.span, fmt::format("'{}' is not a value of the option '{}'", value.text, name.text), remedy);
}

[[noreturn]] void refuse_name(const ast::Name& name) {
  Words known{"decimals", "solveopt", "clear", "kill", "seed", "forlim"};
  for (const Words* words : {&solver_options(), &default_options(), &ignored_options()})
    known.insert(known.end(), words->begin(), words->end());
  throw Fault(name.span, fmt::format("there is no option '{}'", name.text),
              suggest(name.text, known, "the options of the decomposition begin with 'benders.', as in benders.mode"));
}

double amount(const ast::Options::Setting& setting) {
  const std::string& text = setting.value.text;
  double value = 0;
  const auto [end, error] = read_double(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || std::isnan(value) || value < 0)
    refuse_value(setting, "give a number, zero or more");
  return value;
}

SetFormat display_format(const ast::Options::Setting& setting, const SymbolTable& symbols) {
  const std::vector<double>& numbers = setting.format;
  const auto is_count = [](double number) { return number == std::floor(number) && number < 1000; };
  if (numbers.size() > 3 || numbers[0] > DisplayFormat::most_decimals ||
      !std::all_of(numbers.begin(), numbers.end(), is_count)) {
    throw Fault(setting.name.span, fmt::format("this is no display format for '{}'", setting.name.text),
                "write x:d or x:d:r:c, for d decimals up to 8, r indices in the rows and c in the columns");
  }
  SetFormat option{&symbols.get(setting.name), {.decimals = static_cast<int>(numbers[0])}};
  if (numbers.size() > 1) option.format.row_places = static_cast<std::size_t>(numbers[1]);
  if (numbers.size() > 2) option.format.column_places = static_cast<std::size_t>(numbers[2]);
  return option;
}

Symbol& set_or_parameter(const ast::Name& name, SymbolTable& symbols) {
  Symbol& symbol = symbols.get(name);
  if (symbol.kind != Kind::set && symbol.kind != Kind::parameter) {
    throw Fault(name.span, fmt::format("the {} '{}' cannot be in a projection", to_string(symbol.kind), name.text),
                "project a set or a parameter");
  }
  symbols.settle_dimension(symbol, symbol.kind == Kind::set ? 1 : 0, name.span);
  return symbol;
}

/// Each place of the target takes the first free place of the source over the same set, from the right or the left.
Aggregate projection(const ast::Options::Setting& setting, SymbolTable& symbols) {
  Aggregate aggregate{&set_or_parameter(setting.name, symbols), &set_or_parameter(setting.value, symbols)};
  const std::vector<const Symbol*>& offered = *aggregate.source->domain;
  std::vector<std::size_t>& places = aggregate.places;
  for (const Symbol* wanted : *aggregate.target->domain) {
    const std::size_t before = places.size();
    for (std::size_t k = 0; k < offered.size() && places.size() == before; ++k) {
      const std::size_t place = setting.form == ast::Options::Form::project_from_left ? k : offered.size() - 1 - k;
      if (offered[place] == wanted && std::find(places.begin(), places.end(), place) == places.end())
        places.push_back(place);
    }
    if (places.size() > before) continue;
    throw Fault(setting.name.span,
                fmt::format("index {} of {} matches none of {}", before + 1, signature(*aggregate.target),
                            signature(*aggregate.source)),
                "declare the left side over sets that the right side is declared over");
  }
  symbols.note_assignment(*aggregate.target, setting.name.span);
  return aggregate;
}

}  // namespace

std::optional<Statement> resolve_option(const ast::Options::Setting& setting, SymbolTable& symbols, const Host& host) {
  const std::string name = lower_case(setting.name.text);
  const std::string value = lower_case(setting.value.text);
  const Span span{setting.name.span.begin, std::max(setting.name.span.end, setting.value.span.end)};
  if (setting.form == ast::Options::Form::format) return Statement{display_format(setting, symbols), span};
  if (setting.form != ast::Options::Form::value) return Statement{projection(setting, symbols), span};
  if (name == "seed") return Statement{SetSeed{{.number = amount(setting)}}, span};
  if (name == "forlim") return Statement{SetPassLimit{amount(setting)}, span};
  if (name.starts_with("benders.") || contains(solver_options(), name)) {
    const OptionSetting option{name, setting.value.text};
    try {
      if (host.check_option) host.check_option(option);
    } catch (const ModelError& error) {
      throw Fault(span, error.what(), error.remedy());
    }
    return Statement{option, span};
  }
  if (contains(default_options(), name)) return Statement{SetDefault{name, std::strtod(value.c_str(), nullptr)}, span};
  if (name == "decimals") {
    if (value.size() != 1 || value[0] < '0' || value[0] > '8') refuse_value(setting, "give a whole number from 0 to 8");
    return Statement{SetFormat{.format = {.decimals = value[0] - '0'}}, span};
  }
  if (name == "solveopt") {
    if (!contains({"merge", "replace", "clear", "0", "1", "2"}, value))
      refuse_value(setting, "use merge, replace or clear");
    return Statement{SetMerging{value == "merge" || value == "1"}, span};
  }
  if (name == "clear" || name == "kill") {
    if (value.empty()) refuse_value(setting, "name the symbol, as in option clear = x;");
    Symbol& symbol = symbols.get(setting.value);
    symbols.note_assignment(symbol, setting.value.span);
    return Statement{Clear{&symbol}, span};
  }
  if (!contains(ignored_options(), name)) refuse_name(setting.name);
  return std::nullopt;
}

}  // namespace bmc::compiler
