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

constexpr std::array<SwitchNames, 10> switches{{
    {Switch::off_order, "offOrder", "onOrder"},
    {Switch::multi, "onMulti", "offMulti onMultiR"},
    {Switch::multi_replace, "onMultiR", "offMulti onMulti"},
    {Switch::eps, "onEps", "offEps"},
    {Switch::warning, "onWarning", "offWarning"},
    {Switch::end, "onEnd", "offEnd"},
    {Switch::delimited, "onDelim", "offDelim"},
    {Switch::dot_l, "onDotL", "offDotL"},
    {Switch::undf, "onUndf", "offUndf"},
    {Switch::checked_calls, "onCheckErrorLevel", "offCheckErrorLevel"},
}};

constexpr std::string_view ignored_alone =
    "double single eject show onDollar offDollar onInclude offInclude onListing offListing onSymList offSymList "
    "onSymXRef offSymXRef onUelList offUelList onUelXRef offUelXRef onUpper offUpper onMargin offMargin onLog offLog "
    "onRecurse offRecurse onStrictSingleton onUni offUni onGlobal offGlobal onLocal offLocal onExpand offExpand "
    "onMacro offEmbedded offImplicitAssign onFiltered offFiltered onVerbatim offVerbatim clearError "
    "clearErrors onEmpty offEmpty onDigit offDigit onExternalInput offExternalInput onExternalOutput offExternalOutput "
    "onImplicitAssign onIDCProtect offIDCProtect";
constexpr std::string_view ignored_with_argument = "lines maxGoto stars";
constexpr std::string_view ignored_with_line = "title sTitle hidden remark setDDList version debug";

struct Refusal {
  std::string_view names;
  std::string_view reason;
  std::string_view remedy;
};

constexpr std::array<Refusal, 5> refusals{{
    {"onEmbeddedCode onEmbeddedCodeS onEmbeddedCodeV", "a model never starts a program",
     "Run the program first, and read what it writes. For a sheet or CSV, use $import."},
    {"loadIdx", "indexed GDX files are not read", "Use $load."},
    {"save", "there are no work files", "Write the data with $gdxOut and $unload."},
    {"libInclude sysInclude", "GAMS's own library is not here", "Copy the file beside the model, and use $batInclude."},
    {"setEnv dropEnv", "a model never changes the environment", "Use $setGlobal."},
}};

constexpr std::string_view common_names =
    "include batInclude onText offText title set setGlobal setLocal eval if ifThen elseIf else endIf goto label macro "
    "onDelim offDelim eolCom inlineCom onEmpty onMulti offOrder offListing exit abort gdxIn load call onEcho import";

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
  if (is_one_of(name, "offEcho offPut"))
    line.fail(name, fmt::format("this ${} closes nothing", name), "Remove it, or open the block.");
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
