#include "grammar/text/catalogue.hpp"

#include <fmt/core.h>

#include <array>

#include "grammar/wording/suggestion.hpp"

namespace bmc::grammar {
namespace {

struct SwitchNames {
  Switch which;
  std::string_view on;
  std::string_view off;
};

constexpr std::array<SwitchNames, 7> switches{{
    {Switch::off_order, "offOrder", "onOrder"},
    {Switch::multi, "onMulti", "offMulti onMultiR"},
    {Switch::multi_replace, "onMultiR", "offMulti onMulti"},
    {Switch::eps, "onEps", "offEps"},
    {Switch::warning, "onWarning", "offWarning"},
    {Switch::end, "onEnd", "offEnd"},
    {Switch::delimited, "onDelim", "offDelim"},
}};

constexpr std::string_view ignored_alone =
    "double single eject show onDollar offDollar onInclude offInclude onListing offListing onSymList offSymList "
    "onSymXRef offSymXRef onUelList offUelList onUelXRef offUelXRef onUpper offUpper onMargin offMargin onLog offLog "
    "onRecurse offRecurse onStrictSingleton onUni offUni onGlobal offGlobal onLocal offLocal onExpand offExpand "
    "onMacro offEmbedded offDotL offImplicitAssign onFiltered offFiltered onVerbatim offVerbatim clearError "
    "clearErrors onEmpty offEmpty onUndf offUndf onDigit offDigit";
constexpr std::string_view ignored_with_argument = "lines maxGoto stars";
constexpr std::string_view ignored_with_line = "title sTitle hidden remark setDDList version debug";

struct Refusal {
  std::string_view names;
  std::string_view reason;
  std::string_view remedy;
};

constexpr std::array<Refusal, 6> refusals{{
    {"call hiddenCall callTool hiddenCallTool callAsync callAsyncNC onEmbeddedCode onEmbeddedCodeS onEmbeddedCodeV "
     "funcLibIn",
     "a model never starts a program", "Run the program first, and $include what it writes."},
    {"gdxIn gdxOut load loadDC loadM loadR loadDCM loadDCR loadIdx unload gdxLoad gdxLoadAll gdxUnload declareAndLoad",
     "GDX files are neither read nor written", "Save the data as CSV, and $include it after $onDelim."},
    {"echo echoN onEcho onEchoS onEchoV save", "a directive never writes a file",
     "Write the file yourself, or with put."},
    {"libInclude sysInclude", "GAMS's own library is not here", "Copy the file beside the model, and use $batInclude."},
    {"setEnv dropEnv", "a model never changes the environment", "Use $setGlobal."},
    {"clear kill", "data is not removed at compile time", "Use $onMultiR, or option clear."},
}};

constexpr std::string_view common_names =
    "include batInclude onText offText title set setGlobal setLocal eval if ifThen elseIf else endIf goto label macro "
    "onDelim offDelim eolCom inlineCom onEmpty onMulti offOrder offListing exit abort";

}  // namespace

bool set_switch(std::string_view name, Dialect& dialect) {
  bool is_known = false;
  for (const auto& [which, on, off] : switches) {
    if (!same_word(name, on) && !is_one_of(name, off)) continue;
    dialect.set(which, same_word(name, on));
    is_known = true;
  }
  return is_known;
}

bool skip_ignored(std::string_view name, std::string_view& rest) {
  if (is_one_of(name, ignored_with_line)) {
    take(rest, rest.size());
  } else if (is_one_of(name, ignored_with_argument)) {
    take_argument(rest);
  } else {
    return is_one_of(name, ignored_alone);
  }
  return true;
}

void refuse_directive(const Line& line, std::string_view name) {
  if (name.empty()) {
    line.fail(name, "expected the name of a directive after '$' in column 1",
              "If this is a condition, indent the line.");
  }
  if (same_word(name, "offText")) line.fail(name, "this $offText has no $onText", "Remove it, or open the comment.");
  const std::string cause = fmt::format("the directive '${}' is not supported", name);
  for (const auto& [names, reason, remedy] : refusals) {
    if (is_one_of(name, names)) line.fail(name, fmt::format("{}: {}", cause, reason), std::string(remedy));
  }
  std::vector<std::string> known;
  for (std::string_view rest = common_names; !rest.empty();) known.emplace_back(take_word(rest));
  const auto nearest = nearest_word(name, known);
  line.fail(
      name, cause,
      nearest ? fmt::format("Did you mean '${}'?", *nearest) : "Remove it. If this is a condition, indent the line.");
}

}  // namespace bmc::grammar
