#include "runtime/engines/simplex/dense_lines.hpp"

// The loader picks the clone. Neither fuses a product with a sum.
#if defined(__x86_64__) && defined(__GLIBC__)
#define BMC_ALSO_FOR_AVX2 [[gnu::target_clones("avx2", "default")]]
#else
#define BMC_ALSO_FOR_AVX2
#endif

namespace bmc {
namespace {

using Four [[gnu::vector_size(4 * sizeof(double)), gnu::aligned(alignof(double)), gnu::may_alias]] = double;

// NOLINTBEGIN(cppcoreguidelines-pro-type-reinterpret-cast): that is how vectors are loaded.
Four* fours(double* values) { return reinterpret_cast<Four*>(values); }
const Four* fours(const double* values) { return reinterpret_cast<const Four*>(values); }
// NOLINTEND(cppcoreguidelines-pro-type-reinterpret-cast)

BMC_ALSO_FOR_AVX2 void combine(DenseLines lines, std::span<const Term> multiples, double* sum) {
  for (int k = 0; k < lines.length; k += DenseLines::chunk) {
    Four a{};
    Four b{};
    Four c{};
    Four d{};
    for (const auto [index, factor] : multiples) {
      const Four* line = fours(lines[index] + k);
      a += factor * line[0];
      b += factor * line[1];
      c += factor * line[2];
      d += factor * line[3];
    }
    Four* target = fours(sum + k);
    target[0] = a;
    target[1] = b;
    target[2] = c;
    target[3] = d;
  }
}

BMC_ALSO_FOR_AVX2 void subtract(DenseLines lines, std::span<const Term> multiples, const double* vector) {
  for (const auto [index, factor] : multiples) {
    for (int k = 0; k < lines.length; k += DenseLines::chunk) {
      Four* line = fours(lines[index] + k);
      const Four* source = fours(vector + k);
      line[0] -= factor * source[0];
      line[1] -= factor * source[1];
      line[2] -= factor * source[2];
      line[3] -= factor * source[3];
    }
  }
}

BMC_ALSO_FOR_AVX2 void multiply(DenseLines lines, const double* vector, std::span<double> products) {
  for (std::size_t index = 0; index < products.size(); ++index) {
    Four sum{};
    for (int k = 0; k < lines.length; k += DenseLines::chunk) {
      const Four* line = fours(lines[index] + k);
      const Four* factors = fours(vector + k);
      sum += ((line[0] * factors[0]) + (line[1] * factors[1])) + ((line[2] * factors[2]) + (line[3] * factors[3]));
    }
    products[index] = (sum[0] + sum[1]) + (sum[2] + sum[3]);
  }
}

}  // namespace

void combine_lines(const DenseLines& lines, std::span<const Term> multiples, double* sum) {
  combine(lines, multiples, sum);
}

void subtract_from_lines(const DenseLines& lines, std::span<const Term> multiples, const double* vector) {
  subtract(lines, multiples, vector);
}

void multiply_lines(const DenseLines& lines, const double* vector, std::span<double> products) {
  multiply(lines, vector, products);
}

}  // namespace bmc
