#include "runtime/formats/smps/distribution.hpp"

namespace bmc {

double Source::total_probability() const {
  double sum = 0;
  for (const Listed& part : realizations) sum += part.probability;
  return sum;
}

double Distribution::total_probability() const {
  double product = 1;
  for (const Source& source : sources) product *= source.total_probability();
  return product;
}

}  // namespace bmc
