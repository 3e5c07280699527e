#include "runtime/reports/html/recourse_function.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "runtime/decomposition/evaluation/cut_generator.hpp"
#include "runtime/numerics/trouble.hpp"

namespace bmc::html {
namespace {

using Shape = RecourseFunction::Shape;

constexpr std::size_t most_tangents = 400;

struct Tangent {
  double level = 0;
  double value = 0;
  double slope = 0;
};

double slope_of(const Cut& cut) { return cut.slope.empty() ? 0 : cut.slope.front().value; }

/// How far the chord from `left` to `right` passes above a point. Zero if only by rounding.
double depth_below_chord(const auto& left, const auto& right, double level, double value) {
  const double share = (level - left.level) / (right.level - left.level);
  const double depth = std::lerp(left.value, right.value, share) - value;
  return depth > tolerance.stall * (std::abs(left.value) + std::abs(right.value) + std::abs(value)) ? depth : 0;
}

class Tracer {
 public:
  Tracer(const Decomposition& parts, const Stop& stop) : parts_(parts), generator_(parts, settings_, stop) {}

  Shape trace(Interval range) {
    for (const bool from_left : {true, false}) {
      if (const Shape shape = find_end(range, from_left); shape != Shape::exact) return shape;
    }
    while (tangents_.size() < most_tangents) {
      const std::optional<double> level = least_certain_level();
      if (!level) return Shape::exact;
      const Evaluation evaluation = evaluate(*level);
      if (!std::isfinite(evaluation.recourse)) break;
      keep(*level, evaluation);
    }
    return Shape::sampled;
  }

  /// Without the points that lie on a straight piece.
  [[nodiscard]] std::vector<RecourseFunction::Vertex> vertices() const {
    std::vector<RecourseFunction::Vertex> kept;
    for (std::size_t k = 0; k < tangents_.size(); ++k) {
      const Tangent& here = tangents_[k];
      const bool is_end = k == 0 || k + 1 == tangents_.size();
      if (is_end || depth_below_chord(kept.back(), tangents_[k + 1], here.level, here.value) > 0)
        kept.push_back({here.level, here.value});
    }
    return kept;
  }

 private:
  Evaluation evaluate(double level) {
    const std::array levels{level};
    return generator_.evaluate({&parts_.master, levels});
  }

  void keep(double level, const Evaluation& evaluation) {
    const auto place = std::ranges::lower_bound(tangents_, level, {}, &Tangent::level);
    if (place != tangents_.end() && place->level == level) return;
    tangents_.insert(place, {level, evaluation.recourse, evaluation.cuts.empty() ? 0 : slope_of(evaluation.cuts[0])});
  }

  /// Narrows the range until the blocks are feasible at one end of it.
  Shape find_end(Interval& range, bool from_left) {
    for (std::size_t tries = 0; tries < most_tangents; ++tries) {
      const double level = from_left ? range.low : range.high;
      const Evaluation evaluation = evaluate(level);
      if (evaluation.recourse == -infinity) return Shape::unbounded;
      if (evaluation.recourse < infinity) {
        keep(level, evaluation);
        return Shape::exact;
      }
      for (const Cut& cut : evaluation.cuts) {
        const double slope = slope_of(cut);
        if (slope == 0) return Shape::infeasible;
        if (slope < 0) range.low = std::max(range.low, -cut.constant / slope);
        if (slope > 0) range.high = std::min(range.high, -cut.constant / slope);
      }
      if (range.low - range.high > tolerance.stall * (1 + std::abs(range.low))) return Shape::infeasible;
    }
    return Shape::unknown;
  }

  /// The crossing of neighbouring tangents that lies deepest below their chord.
  [[nodiscard]] std::optional<double> least_certain_level() const {
    std::optional<double> best;
    double deepest = 0;
    for (std::size_t k = 1; k < tangents_.size(); ++k) {
      const Tangent& left = tangents_[k - 1];
      const Tangent& right = tangents_[k];
      if (right.slope <= left.slope) continue;
      const double width = right.level - left.level;
      const double run = (left.value - right.value + (right.slope * width)) / (right.slope - left.slope);
      const double level = left.level + run;
      if (level <= left.level || level >= right.level) continue;
      const double depth = depth_below_chord(left, right, level, left.value + (left.slope * run));
      if (depth <= deepest) continue;
      deepest = depth;
      best = level;
    }
    return best;
  }

  const Decomposition& parts_;
  const Settings settings_{.cut_groups = 1, .threads = 1};
  CutGenerator generator_;
  std::vector<Tangent> tangents_;
};

}  // namespace

RecourseFunction trace_recourse(const Decomposition& parts, Interval range, const Stop& stop) {
  Tracer tracer(parts, stop);
  const auto unfinished = [&]() -> RecourseFunction {
    if (tracer.vertices().size() < 2) return {Shape::unknown};
    return {Shape::sampled, tracer.vertices()};
  };
  try {
    const Shape shape = tracer.trace(range);
    if (shape != Shape::exact && shape != Shape::sampled) return {shape};
    return {shape, tracer.vertices()};
  } catch (const Stopped&) {
    return unfinished();
  } catch (const NumericalTrouble&) {
    return unfinished();
  }
}

}  // namespace bmc::html
