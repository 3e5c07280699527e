#include "runtime/formats/smps/distribution.hpp"

#include <cmath>
#include <numbers>
#include <random>

#include "grammar/numbers/extended.hpp"

namespace bmc {

double Source::total_probability() const {
  double sum = 0;
  for (const Realization& part : realizations) sum += part.probability;
  return sum;
}

double Distribution::total_probability() const {
  double product = 1;
  for (const Source& source : sources_) product *= source.total_probability();
  return product;
}

double Distribution::scenario_count() const {
  double count = 1;
  for (const Source& source : sources_) {
    count *= source.law == Source::Law::discrete ? static_cast<double>(source.realizations.size()) : infinity;
  }
  return count;
}

Realization Distribution::scenario(std::int64_t index) const {
  Realization scenario;
  for (std::size_t k = sources_.size(); k-- > 0;) {
    const std::vector<Realization>& parts = sources_[k].realizations;
    const Realization& part = parts[index % std::ssize(parts)];
    index /= std::ssize(parts);
    scenario.probability *= part.probability;
    scenario.changes.insert(scenario.changes.end(), part.changes.begin(), part.changes.end());
  }
  return scenario;
}

Realization Distribution::draw(Sample sample, std::int64_t index) const {
  // The standard fixes this engine's numbers, but not those of its distributions.
  std::mt19937_64 engine((sample.seed * 0x9E3779B97F4A7C15) + index);
  const auto uniform = [&] { return std::ldexp(static_cast<double>(engine() >> 11), -53); };
  Realization scenario{.probability = 1 / static_cast<double>(sample.size)};
  for (const Source& source : sources_) {
    double left = source.total_probability() * uniform();
    auto part = source.realizations.begin();
    for (; part + 1 != source.realizations.end() && left >= part->probability; ++part) left -= part->probability;
    scenario.changes.insert(scenario.changes.end(), part->changes.begin(), part->changes.end());
    if (source.law == Source::Law::uniform) scenario.changes.back().value += source.spread * uniform();
    if (source.law == Source::Law::normal) {  // Box and Muller
      const double radius = std::sqrt(-2 * std::log(1 - uniform()));
      scenario.changes.back().value += source.spread * radius * std::cos(2 * std::numbers::pi * uniform());
    }
  }
  return scenario;
}

std::string Distribution::scenario_name(std::int64_t index) const {
  const bool is_listed = sources_.size() == 1 && !sources_.front().realizations.front().name.empty();
  return is_listed ? sources_.front().realizations[index].name : std::to_string(index + 1);
}

}  // namespace bmc
