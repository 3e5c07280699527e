#include "grammar/text/formula.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <numbers>

#include "grammar/limits.hpp"
#include "grammar/numbers/extended.hpp"
#include "grammar/portable/read_double.hpp"

namespace bmc::grammar {
namespace {

constexpr double truth(bool value) { return value ? 1 : 0; }

struct FormulaOperator {
  std::string_view sign;
  int level;  ///< The higher, the tighter.
  double (*apply)(double, double);
};

constexpr int comparison = 3;
constexpr int product = 5;

/// A sign comes before any that it begins with.
constexpr std::array<FormulaOperator, 18> operators{{
    {"or", 1, [](double a, double b) { return truth(a != 0 || b != 0); }},
    {"xor", 1, [](double a, double b) { return truth((a != 0) != (b != 0)); }},
    {"imp", 1, [](double a, double b) { return truth(a == 0 || b != 0); }},
    {"eqv", 1, [](double a, double b) { return truth((a != 0) == (b != 0)); }},
    {"and", 2, [](double a, double b) { return truth(a != 0 && b != 0); }},
    {"<=", comparison, [](double a, double b) { return truth(a <= b); }},
    {">=", comparison, [](double a, double b) { return truth(a >= b); }},
    {"<>", comparison, [](double a, double b) { return truth(a != b); }},
    {"==", comparison, [](double a, double b) { return truth(std::abs(a - b) <= 1e-12 * (1 + std::abs(b))); }},
    {"=", comparison, [](double a, double b) { return truth(a == b); }},
    {"<", comparison, [](double a, double b) { return truth(a < b); }},
    {">", comparison, [](double a, double b) { return truth(a > b); }},
    {"+", 4, [](double a, double b) { return a + b; }},
    {"-", 4, [](double a, double b) { return a - b; }},
    {"**", 6, [](double a, double b) { return std::pow(a, b); }},
    {"^", 6, [](double a, double b) { return std::pow(a, b); }},
    {"*", product, [](double a, double b) { return a * b; }},
    {"/", product, [](double a, double b) { return b == 0 ? undf_value : a / b; }},
}};

constexpr std::array<std::pair<std::string_view, double (*)(double)>, 18> functions{{
    {"abs", [](double x) { return std::abs(x); }},
    {"ceil", [](double x) { return std::ceil(x); }},
    {"floor", [](double x) { return std::floor(x); }},
    {"round", [](double x) { return std::round(x); }},
    {"trunc", [](double x) { return std::trunc(x); }},
    {"frac", [](double x) { return x - std::trunc(x); }},
    {"sign", [](double x) { return truth(x > 0) - truth(x < 0); }},
    {"sqr", [](double x) { return x * x; }},
    {"sqrt", [](double x) { return std::sqrt(x); }},
    {"exp", [](double x) { return std::exp(x); }},
    {"log", [](double x) { return std::log(x); }},
    {"log2", [](double x) { return std::log2(x); }},
    {"log10", [](double x) { return std::log10(x); }},
    {"sin", [](double x) { return std::sin(x); }},
    {"cos", [](double x) { return std::cos(x); }},
    {"tan", [](double x) { return std::tan(x); }},
    {"arctan", [](double x) { return std::atan(x); }},
    {"fact", [](double x) { return std::round(std::tgamma(x + 1)); }},
}};

std::optional<double> call(std::string_view name, const std::vector<double>& x) {
  if (same_word(name, "min")) return *std::min_element(x.begin(), x.end());
  if (same_word(name, "max")) return *std::max_element(x.begin(), x.end());
  if (x.size() == 3 && same_word(name, "ifThen")) return x[0] != 0 ? x[1] : x[2];
  if (x.size() == 2 && same_word(name, "mod")) return std::fmod(x[0], x[1]);
  if (x.size() == 2 && same_word(name, "power")) return std::pow(x[0], x[1]);
  if (x.size() == 2 && same_word(name, "round")) return std::round(x[0] * std::pow(10, x[1])) / std::pow(10, x[1]);
  for (const auto& [known, function] : functions) {
    if (x.size() == 1 && same_word(name, known)) return function(x[0]);
  }
  return std::nullopt;
}

class Formula {
 public:
  Formula(const Line& line, std::string_view text, Outline& outline) : line_(line), rest_(text), outline_(outline) {}

  double read() && {
    const double value = operation(0, 0);
    if (!trimmed(rest_).empty()) expected("an operator");
    return value;
  }

 private:
  [[noreturn]] void expected(std::string_view what) const {
    line_.fail(trimmed(rest_), fmt::format("expected {} in this formula", what),
               "A directive computes with numbers and defined %names%. After $ifE, blanks need brackets round them.");
  }

  bool accept(std::string_view sign) {
    drop_blanks(rest_);
    if (!same_word(rest_.substr(0, sign.size()), sign)) return false;
    if (is_letter(sign.front()) && rest_.size() > sign.size() && is_name_part(rest_[sign.size()])) return false;
    take(rest_, sign.size());
    return true;
  }

  [[nodiscard]] double checked(double value, std::string_view at) const {
    if (std::isnan(value)) line_.fail(at, fmt::format("'{}' has no value here", at), "Check its operands.");
    return value;
  }

  /// Takes operators that are tighter than `level`.
  double operation(int level, int depth) {
    if (depth == max_nesting) {
      line_.fail(rest_, fmt::format("this is nested more than {} levels deep", max_nesting), "Use several $eval.");
    }
    double value = operand(depth + 1);
    while (true) {
      const std::string_view before = trimmed(rest_);
      const auto* found =
          std::find_if(operators.begin(), operators.end(), [&](const FormulaOperator& op) { return accept(op.sign); });
      if (found == operators.end() || found->level <= level) {
        rest_ = before;
        return value;
      }
      value = checked(found->apply(value, operation(found->level, depth + 1)), before.substr(0, found->sign.size()));
    }
  }

  double operand(int depth) {
    if (accept("-")) return -operation(product, depth);
    if (accept("+")) return operation(product, depth);
    if (accept("not")) return truth(operation(comparison - 1, depth) == 0);
    if (accept("(")) return closed(operation(0, depth));
    if (!rest_.empty() && is_letter(rest_.front())) return named(take_word(rest_), depth);
    double value = 0;
    const auto [end, error] = read_double(rest_.data(), rest_.data() + rest_.size(), value);
    if (error != std::errc()) expected("a number");
    take(rest_, end - rest_.data());
    return value;
  }

  double closed(double value) {
    if (!accept(")")) expected("')'");
    return value;
  }

  double named(std::string_view name, int depth) {
    if (same_word(name, "pi")) return std::numbers::pi;
    if (same_word(name, "inf")) return infinity;
    if (same_word(name, "errorLevel") && outline_.find(line_, name) == nullptr) return outline_.error_level;
    if (!accept("(")) return declared(name, &Outline::Symbol::value);
    if (same_word(name, "card")) return closed(declared(take_word(rest_), &Outline::Symbol::card));
    if (same_word(name, "sameAs")) {
      const std::string_view first = take_argument(rest_, ",");
      if (!accept(",")) expected("','");
      return closed(truth(same_word(first, take_argument(rest_, ")"))));
    }
    std::vector<double> arguments;
    do {
      arguments.push_back(operation(0, depth));
    } while (accept(","));
    const auto value = call(name, arguments);
    if (!value) {
      line_.fail(name, fmt::format("'{}' cannot be computed with these arguments before the model runs", name),
                 "Compute it in an assignment.");
    }
    return closed(checked(*value, name));
  }

  double declared(std::string_view name, std::optional<double> Outline::Symbol::* property) {
    const Outline::Symbol* symbol = outline_.find(line_, name);
    if (symbol == nullptr || !(symbol->*property)) {
      line_.fail(name, fmt::format("'{}' is not known before the model runs", name),
                 "Use a %name%, a scalar with data between slashes, or the card of a set with a plain list.");
    }
    return is_eps(*(symbol->*property)) ? 0 : checked(*(symbol->*property), name);
  }

  const Line& line_;
  std::string_view rest_;
  Outline& outline_;
};

}  // namespace

double evaluate(const Line& line, std::string_view formula, Outline& outline) {
  return Formula(line, formula, outline).read();
}

}  // namespace bmc::grammar
