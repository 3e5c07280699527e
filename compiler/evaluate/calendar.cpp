#include "compiler/evaluate/calendar.hpp"

#include <cmath>
#include <ctime>

#include "grammar/numbers/extended.hpp"

namespace bmc::compiler {
namespace {

namespace chrono = std::chrono;

constexpr chrono::sys_days day_zero = chrono::year(1899) / 12 / 31;
constexpr double seconds_in_day = 86'400;
constexpr double last_year = 9999;
const chrono::steady_clock::time_point start = chrono::steady_clock::now();

double serial(chrono::sys_days date) { return static_cast<double>((date - day_zero).count()); }

}  // namespace

double serial_date(double year, double month, double day) {
  const double months = 12 * std::floor(year) + std::floor(month) - 1;
  if (std::isnan(months) || months < 12 || months >= 12 * (last_year + 1)) return undf_value;
  const auto first = chrono::year(0) / 1 / 1 + chrono::months(static_cast<int>(months));
  return serial(first) + std::floor(day) - 1;
}

std::optional<chrono::year_month_day> calendar_date(double serial) {
  if (serial < serial_date(1, 1, 1) || serial >= serial_date(last_year, 12, 32)) return std::nullopt;
  return day_zero + chrono::days(static_cast<int>(std::floor(serial)));
}

double second_of_day(double serial) {
  constexpr double half_millisecond = 0.0005;
  return std::fmod(std::floor((serial - std::floor(serial)) * seconds_in_day + half_millisecond), seconds_in_day);
}

double serial_now() {
  const auto now = chrono::system_clock::now();
  const std::time_t whole = chrono::system_clock::to_time_t(now);
  std::tm local{};
  localtime_r(&whole, &local);
  return (chrono::duration<double>(now - day_zero).count() + static_cast<double>(local.tm_gmtoff)) / seconds_in_day;
}

double seconds_since_start() { return chrono::duration<double>(chrono::steady_clock::now() - start).count(); }

}  // namespace bmc::compiler
