#include "compiler/evaluate/functions.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <numeric>
#include <vector>

#include "compiler/evaluate/arithmetic.hpp"
#include "compiler/evaluate/calendar.hpp"
#include "compiler/evaluate/random.hpp"

namespace bmc::compiler {
namespace {

using Arguments = std::span<const double>;
constexpr std::size_t many = Function::any_number;

bool is_whole_number(double x) { return x == std::trunc(x); }

double round_to(Arguments x) {
  if (x.size() == 1) return std::round(x[0]);
  const double scale = std::pow(10.0, std::abs(std::trunc(x[1])));
  if (x[1] < 0) return multiply(std::round(x[0] / scale), scale);
  return std::isfinite(x[0] * scale) ? std::round(x[0] * scale) / scale : x[0];
}

/// `a ** b ** c` groups from the left.
double real_power(Arguments x) {
  if (x[0] < 0) return undf_value;
  return std::accumulate(x.begin() + 1, x.end(), x[0], [](double base, double y) { return std::pow(base, y); });
}

double polynomial(Arguments x) {
  double sum = 0;
  for (std::size_t k = x.size() - 1; k > 0; --k) sum = sum * x[0] + x[k];
  return sum;
}

double binomial(Arguments x) {
  const double value = std::exp(std::lgamma(x[0] + 1) - std::lgamma(x[1] + 1) - std::lgamma(x[0] - x[1] + 1));
  return is_whole_number(x[0]) && is_whole_number(x[1]) ? std::round(value) : value;
}

double special_value_code(double x) {
  if (std::isnan(x)) return is_na(x) ? 5 : 4;
  if (std::isinf(x)) return x > 0 ? 6 : 7;
  return is_eps(x) ? 8 : 0;
}

// EPS is the least positive double, so most formulas may take it as it is. These would tell it from zero.
double sign(Arguments x) { return (without_eps(x[0]) > 0) - (x[0] < 0); }
double ceiling(Arguments x) { return std::ceil(without_eps(x[0])); }

template <ast::Operator op>
double related(Arguments x) {
  return std::accumulate(x.begin() + 1, x.end(), x[0], [](double a, double b) { return relate(op, a, b); });
}

double log_beta(Arguments x) { return std::lgamma(x[0]) + std::lgamma(x[1]) - std::lgamma(x[0] + x[1]); }

double cross_entropy(Arguments x) {
  const double guard = x.size() > 2 ? x[2] : 1e-20;
  return x[0] * std::log((x[0] + guard) / (x[1] + guard));
}

template <class Part>
double of_date(Arguments x, Part part) {
  const auto date = calendar_date(x[0]);
  return date ? static_cast<double>(part(*date)) : undf_value;
}
double year(Arguments x) {
  return of_date(x, [](auto date) { return static_cast<int>(date.year()); });
}
double month(Arguments x) {
  return of_date(x, [](auto date) { return static_cast<unsigned>(date.month()); });
}
double day(Arguments x) {
  return of_date(x, [](auto date) { return static_cast<unsigned>(date.day()); });
}
double weekday(Arguments x) {
  return of_date(x, [](auto date) { return std::chrono::weekday(date).iso_encoding(); });
}
double is_leap(Arguments x) {
  return of_date(x, [](auto date) { return date.year().is_leap(); });
}
double elapsed(Arguments /*none*/) { return seconds_since_start(); }

double uniform(Arguments x, Random& random) { return x[0] + (x[1] - x[0]) * random.uniform(); }
double normal(Arguments x, Random& random) { return x[0] + x[1] * random.normal(); }

double uniform_integer(Arguments x, Random& random) {
  return std::floor(std::floor(x[0]) + (std::floor(x[1]) - std::floor(x[0]) + 1) * random.uniform());
}

double successes(Arguments x, Random& random) {
  constexpr double most_trials = 1e7;
  if (!is_whole_number(x[0]) || x[0] < 0 || x[0] > most_trials || x[1] < 0 || x[1] > 1) return undf_value;
  double count = 0;
  for (int trial = 0; trial < x[0]; ++trial) count += random.uniform() < x[1];
  return count;
}

/// Low, mode and high; by the inverse of the distribution function.
double triangular(Arguments x, Random& random) {
  if (x[0] > x[1] || x[1] > x[2]) return undf_value;
  const double range = x[2] - x[0];
  const double point = range * random.uniform();
  return point < x[1] - x[0] ? x[0] + std::sqrt(point * (x[1] - x[0]))
                             : x[2] - std::sqrt((range - point) * (x[2] - x[1]));
}

/// Low, the density's slope, and high; by the inverse of the distribution function.
double linear_density(Arguments x, Random& random) {
  const double range = x[2] - x[0];
  const double at_low = 1 / range - x[1] * range / 2;
  if (range <= 0 || std::abs(x[1]) * range * range > 2) return undf_value;
  const double share = random.uniform();
  return x[0] + (share == 0 ? 0 : 2 * share / (at_low + std::sqrt(at_low * at_low + 2 * x[1] * share)));
}

/// Gives a seed from which the stream can be repeated.
double reseed(Arguments /*none*/, Random& random) {
  const double seed = std::round(random.uniform() * Random::modulus);
  random = Random(static_cast<int>(seed));
  return seed;
}

constexpr Function drawn(std::string_view name, std::size_t arguments, double (*draw)(Arguments, Random&)) {
  return {.name = name, .min_arguments = arguments, .max_arguments = arguments, .draw = draw};
}

constexpr std::array table{
    Function{"abs", 1, 1, [](Arguments x) { return std::abs(x[0]); }, true},
    Function{"ceil", 1, 1, ceiling, true},
    Function{"floor", 1, 1, [](Arguments x) { return std::floor(x[0]); }, true},
    Function{"trunc", 1, 1, [](Arguments x) { return std::trunc(x[0]); }, true},
    Function{"sign", 1, 1, sign, true},
    Function{"min", 1, many, [](Arguments x) { return *std::min_element(x.begin(), x.end()); }, true},
    Function{"max", 1, many, [](Arguments x) { return *std::max_element(x.begin(), x.end()); }, true},
    Function{"sqr", 1, 1, [](Arguments x) { return multiply(x[0], x[0]); }, true},
    Function{"mapval", 1, 1, [](Arguments x) { return special_value_code(x[0]); }, true},
    Function{"pi", 0, 0, [](Arguments) { return std::numbers::pi; }, true},
    Function{"round", 1, 2, round_to},
    Function{"frac", 1, 1, [](Arguments x) { return x[0] - std::trunc(x[0]); }},
    Function{"mod", 2, 2,
             [](Arguments x) {
               return std::isinf(x[1]) || (x[0] == std::trunc(x[0]) && x[1] == std::trunc(x[1]))
                          ? std::fmod(x[0], x[1])
                          : x[0] - (x[1] * std::trunc(x[0] / x[1]));
             }},
    Function{"div", 2, 2, [](Arguments x) { return x[0] / x[1]; }},
    Function{"div0", 2, 2, [](Arguments x) { return x[1] == 0 ? 1e299 : x[0] / x[1]; }},
    Function{"sqrt", 1, 1, [](Arguments x) { return std::sqrt(x[0]); }},
    Function{"exp", 1, 1, [](Arguments x) { return std::exp(x[0]); }},
    Function{"log", 1, 1, [](Arguments x) { return std::log(x[0]); }},
    Function{"log2", 1, 1, [](Arguments x) { return std::log2(x[0]); }},
    Function{"log10", 1, 1, [](Arguments x) { return std::log10(x[0]); }},
    Function{"power", 2, 2, [](Arguments x) { return is_whole_number(x[1]) ? std::pow(x[0], x[1]) : undf_value; }},
    Function{"rpower", 2, 2, real_power},
    Function{"cvpower", 2, 2, real_power},
    Function{"vcpower", 2, 2, real_power},
    Function{"signpower", 2, 2, [](Arguments x) { return sign(x) * std::pow(std::abs(x[0]), x[1]); }},
    Function{"poly", 2, many, polynomial},
    Function{"edist", 1, many,
             [](Arguments x) { return std::sqrt(std::inner_product(x.begin(), x.end(), x.begin(), 0.0)); }},
    Function{"fact", 1, 1,
             [](Arguments x) { return is_whole_number(x[0]) ? std::round(std::tgamma(x[0] + 1)) : undf_value; }},
    Function{"binomial", 2, 2, binomial},
    Function{"gamma", 1, 1, [](Arguments x) { return std::tgamma(x[0]); }},
    Function{"loggamma", 1, 1, [](Arguments x) { return std::lgamma(x[0]); }},
    Function{"errorf", 1, 1, [](Arguments x) { return std::erfc(-x[0] / std::numbers::sqrt2) / 2; }},
    Function{"sigmoid", 1, 1, [](Arguments x) { return 1 / (1 + std::exp(-x[0])); }},
    Function{"sin", 1, 1, [](Arguments x) { return std::sin(x[0]); }},
    Function{"cos", 1, 1, [](Arguments x) { return std::cos(x[0]); }},
    Function{"tan", 1, 1, [](Arguments x) { return std::tan(x[0]); }},
    Function{"arcsin", 1, 1, [](Arguments x) { return std::asin(x[0]); }},
    Function{"arccos", 1, 1, [](Arguments x) { return std::acos(x[0]); }},
    Function{"arctan", 1, 1, [](Arguments x) { return std::atan(x[0]); }},
    Function{"arctan2", 2, 2, [](Arguments x) { return std::atan2(x[0], x[1]); }},
    Function{"sinh", 1, 1, [](Arguments x) { return std::sinh(x[0]); }},
    Function{"cosh", 1, 1, [](Arguments x) { return std::cosh(x[0]); }},
    Function{"tanh", 1, 1, [](Arguments x) { return std::tanh(x[0]); }},
    Function{"beta", 2, 2, [](Arguments x) { return std::exp(log_beta(x)); }},
    Function{"logbeta", 2, 2, log_beta},
    Function{"logit", 1, 1, [](Arguments x) { return std::log(x[0] / (1 - x[0])); }},
    Function{"entropy", 1, 1, [](Arguments x) { return x[0] == 0 ? 0 : -x[0] * std::log(x[0]); }},
    Function{"centropy", 2, 3, cross_entropy},
    Function{"bool_not", 1, 1, [](Arguments x) { return x[0] == 0 ? 1.0 : 0.0; }, true},
    Function{"bool_and", 2, many, related<ast::Operator::logical_and>, true},
    Function{"bool_or", 2, many, related<ast::Operator::logical_or>, true},
    Function{"bool_xor", 2, many, related<ast::Operator::logical_xor>, true},
    Function{"bool_imp", 2, 2, related<ast::Operator::implies>, true},
    Function{"bool_eqv", 2, 2, related<ast::Operator::equivalent>, true},
    Function{"rel_eq", 2, 2, related<ast::Operator::equal>, true},
    Function{"rel_ne", 2, 2, related<ast::Operator::not_equal>, true},
    Function{"rel_lt", 2, 2, related<ast::Operator::less>, true},
    Function{"rel_le", 2, 2, related<ast::Operator::less_equal>, true},
    Function{"rel_gt", 2, 2, related<ast::Operator::greater>, true},
    Function{"rel_ge", 2, 2, related<ast::Operator::greater_equal>, true},
    Function{"jdate", 3, 3, [](Arguments x) { return serial_date(x[0], x[1], x[2]); }},
    Function{"jtime", 3, 3, [](Arguments x) { return (x[0] + (x[1] + x[2] / 60) / 60) / 24; }},
    Function{"gyear", 1, 1, year},
    Function{"gmonth", 1, 1, month},
    Function{"gday", 1, 1, day},
    Function{"gdow", 1, 1, weekday},
    Function{"gleap", 1, 1, is_leap},
    Function{"ghour", 1, 1, [](Arguments x) { return std::floor(second_of_day(x[0]) / 3600); }},
    Function{"gminute", 1, 1, [](Arguments x) { return std::fmod(std::floor(second_of_day(x[0]) / 60), 60); }},
    Function{"gsecond", 1, 1, [](Arguments x) { return std::fmod(second_of_day(x[0]), 60); }},
    Function{"jnow", 0, 0, [](Arguments) { return serial_now(); }},
    Function{"jstart", 0, 0, [](Arguments) { return serial_now() - seconds_since_start() / (24 * 3600); }},
    Function{"timeelapsed", 0, 0, elapsed},
    Function{"timeexec", 0, 0, elapsed},
    Function{"execerror", 0, 0, [](Arguments) { return 0.0; }, true},  // The first error ends the run.
    drawn("uniform", 2, uniform),
    drawn("uniformint", 2, uniform_integer),
    drawn("normal", 2, normal),
    drawn("randbinomial", 2, successes),
    drawn("randtriangle", 3, triangular),
    drawn("randlinear", 3, linear_density),
    drawn("execseed", 0, reseed),
};

}  // namespace

std::optional<double> Function::operator()(std::span<const double> arguments, Random& random) const {
  const auto nan = std::find_if(arguments.begin(), arguments.end(), [](double x) { return std::isnan(x); });
  if (nan != arguments.end() && name != "mapval") return *nan;
  if (is_total) return formula(arguments);

  std::vector<double> plain;
  if (std::any_of(arguments.begin(), arguments.end(), is_eps)) {
    plain.resize(arguments.size());
    std::transform(arguments.begin(), arguments.end(), plain.begin(), without_eps);
    arguments = plain;
  }
  const double result = draw != nullptr ? draw(arguments, random) : formula(arguments);
  const bool from_infinity = std::any_of(arguments.begin(), arguments.end(), [](double x) { return std::isinf(x); });
  if (std::isnan(result) || (std::isinf(result) && !from_infinity)) return std::nullopt;
  return result;
}

std::span<const Function> functions() { return table; }

const Function* find_function(std::string_view lower_case_name) {
  const auto* found =
      std::find_if(table.begin(), table.end(), [&](const auto& f) { return f.name == lower_case_name; });
  return found == table.end() ? nullptr : found;
}

}  // namespace bmc::compiler
