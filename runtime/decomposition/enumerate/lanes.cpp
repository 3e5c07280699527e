#include "runtime/decomposition/enumerate/lanes.hpp"

#include <algorithm>
#include <array>

// Highway compiles this file once for each instruction set. Those between the baseline and AVX2 gain too little.
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SSE4 | HWY_AVX3_DL)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "runtime/decomposition/enumerate/lanes.cpp"
#include <hwy/foreach_target.h>
// Only after foreach_target.h.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace bmc::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

/// Updates whole vectors from `begin` on, and returns where it stopped.
template <Update update, class Tag>
HWY_INLINE std::size_t update_vectors(Tag tag, std::span<double> values, std::size_t begin, double prefix,
                                      const double* suffixes, double cutoff, Tally& tally) {
  const auto discarded = hn::Set(tag, infinity);
  auto least = discarded;
  std::size_t live = 0;
  std::size_t k = begin;
  for (; k + hn::Lanes(tag) <= values.size(); k += hn::Lanes(tag)) {
    const auto height = hn::Add(hn::Set(tag, prefix), hn::LoadU(tag, suffixes + k));
    auto value = hn::LoadU(tag, values.data() + k);
    if constexpr (update == Update::raise) value = hn::Max(value, height);
    if constexpr (update == Update::replace) value = hn::IfThenElse(hn::Eq(value, discarded), value, height);
    if constexpr (update == Update::discard) value = hn::IfThenElse(hn::Gt(height, hn::Zero(tag)), discarded, value);
    hn::StoreU(value, tag, values.data() + k);
    least = hn::Min(least, value);
    live += hn::CountTrue(tag, hn::Lt(value, hn::Set(tag, cutoff)));
  }
  tally.least = std::min(tally.least, hn::GetLane(hn::MinOfLanes(tag, least)));
  tally.live += static_cast<std::int64_t>(live);
  return k;
}

template <Update update>
Tally update_all(std::span<double> values, double prefix, const double* suffixes, double cutoff) {
  Tally tally;
  const std::size_t rest =
      update_vectors<update>(hn::ScalableTag<double>(), values, 0, prefix, suffixes, cutoff, tally);
  update_vectors<update>(hn::CappedTag<double, 1>(), values, rest, prefix, suffixes, cutoff, tally);
  return tally;
}

Tally update_row(Update update, std::span<double> values, double prefix, const double* suffixes, double cutoff) {
  if (update == Update::raise) return update_all<Update::raise>(values, prefix, suffixes, cutoff);
  if (update == Update::replace) return update_all<Update::replace>(values, prefix, suffixes, cutoff);
  return update_all<Update::discard>(values, prefix, suffixes, cutoff);
}

template <class Tag>
HWY_INLINE auto heights(Tag tag, const double* cuts, std::size_t width, std::span<const int> ones) {
  auto height = hn::LoadU(tag, cuts);
  for (const int bit : ones) height = hn::Add(height, hn::LoadU(tag, cuts + ((bit + 1) * width)));
  return height;
}

double raise_thetas(std::span<double> thetas, const double* cuts, std::span<const int> ones) {
  const hn::CappedTag<double, group_lanes> tag;
  std::array<double, group_lanes> sums{};  // Fixes the order of the additions, whatever the width.
  for (std::size_t group = 0; group < thetas.size(); group += hn::Lanes(tag)) {
    const auto height = heights(tag, cuts + group, thetas.size(), ones);
    const auto theta = hn::Max(height, hn::LoadU(tag, thetas.data() + group));
    hn::StoreU(theta, tag, thetas.data() + group);
    double* sum = sums.data() + (group % group_lanes);
    hn::StoreU(hn::Add(theta, hn::LoadU(tag, sum)), tag, sum);
  }
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

double highest_cut(std::span<const double> bundles, std::size_t bits, std::span<const int> ones) {
  const hn::CappedTag<double, bundle_cuts> tag;
  auto highest = hn::Set(tag, -infinity);
  for (std::size_t start = 0; start < bundles.size(); start += (bits + 1) * bundle_cuts) {
    for (std::size_t cut = 0; cut < bundle_cuts; cut += hn::Lanes(tag)) {
      highest = hn::Max(highest, heights(tag, bundles.data() + start + cut, bundle_cuts, ones));
    }
  }
  return hn::GetLane(hn::MaxOfLanes(tag, highest));
}

}  // namespace
}  // namespace bmc::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bmc {
namespace {

struct Kernels {
  decltype(&update_row) update;
  decltype(&raise_thetas) raise;
  decltype(&highest_cut) highest;
};

/// Highway's own dispatch lives in its shared library, which times the clock for some 10 ms whenever it is loaded.
Kernels widest_kernels() {
#if HWY_TARGETS & HWY_AVX3
  if (__builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw")) {
    return {N_AVX3::update_row, N_AVX3::raise_thetas, N_AVX3::highest_cut};
  }
#endif
#if HWY_TARGETS & HWY_AVX2
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("fma")) {
    return {N_AVX2::update_row, N_AVX2::raise_thetas, N_AVX2::highest_cut};
  }
#endif
  return {HWY_STATIC_DISPATCH(update_row), HWY_STATIC_DISPATCH(raise_thetas), HWY_STATIC_DISPATCH(highest_cut)};
}

const Kernels& kernels() {
  static const Kernels widest = widest_kernels();
  return widest;
}

}  // namespace

Tally update_row(Update update, std::span<double> values, double prefix, const double* suffixes, double cutoff) {
  return kernels().update(update, values, prefix, suffixes, cutoff);
}

double raise_thetas(std::span<double> thetas, const double* cuts, std::span<const int> ones) {
  return kernels().raise(thetas, cuts, ones);
}

double highest_cut(std::span<const double> bundles, std::size_t bits, std::span<const int> ones) {
  return kernels().highest(bundles, bits, ones);
}

}  // namespace bmc
#endif
