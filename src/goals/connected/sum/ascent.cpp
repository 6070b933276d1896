#include "goals/connected/sum/ascent.hpp"

#include <algorithm>
#include <cmath>
#include <deque>

#include "base/vectorised.hpp"
#include "goals/connected/sum/flow_metric.hpp"
#include "goals/connected/sum/lanes.hpp"

namespace minmove::connected {
namespace {

using Multipliers = std::vector<float>;

constexpr std::size_t kRememberedSteps = 5;

MINMOVE_VECTORISED double inner_product(const Multipliers& a, const Multipliers& b) {
  lanes::Floats even{}, odd{};
  std::size_t i = 0;
  for (; i + 2 * lanes::kCount <= a.size(); i += 2 * lanes::kCount) {
    even += lanes::load(&a[i]) * lanes::load(&b[i]);
    odd += lanes::load(&a[i + lanes::kCount]) * lanes::load(&b[i + lanes::kCount]);
  }
  double total = lanes::sum(even + odd);
  for (; i < a.size(); ++i) total += a[i] * b[i];
  return total;
}

/// to = a + factor * b
MINMOVE_VECTORISED void add_scaled(Multipliers& to, const Multipliers& a, double factor,
                                   const Multipliers& b) {
  const auto scale = static_cast<float>(factor);
  to.resize(a.size());
  for (std::size_t i = 0; i < a.size(); ++i) to[i] = a[i] + scale * b[i];
}

class Ascent {
 public:
  Ascent(Subproblem& problem, SmoothBound& bound, double scale, const StopCheck& stop)
      : at_(problem.multipliers),
        bound_(bound),
        metric_(problem, bound),
        stop_(stop),
        scale_(scale) {}

  /// False if stopped.
  bool run(int evaluations) {
    const std::optional<double> first = bound_.value(at_, stop_);
    if (!first || !bound_.gradient(at_, slope_, stop_)) return false;
    value_ = first_value_ = *first;
    for (evaluations_ = 1; evaluations_ < evaluations;) {
      metric_.update();
      choose_direction();
      if (!search_line()) break;
      if (!remember_step()) return false;
    }
    return !stop_();
  }

  double scale() const { return scale_; }
  double first_value() const { return first_value_; }
  double value() const { return value_; }
  int evaluations() const { return evaluations_; }

 private:
  struct Step {
    Multipliers moved;
    Multipliers slope_lost;
    double curvature = 0;
    double weight = 0;
  };

  void choose_direction() {
    trial_ = slope_;
    for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) {
      step->weight = inner_product(step->moved, trial_) / step->curvature;
      add_scaled(trial_, trial_, -step->weight, step->slope_lost);
    }
    metric_.solve(trial_, direction_);
    for (float& value : direction_) value *= static_cast<float>(scale_);
    for (const Step& step : steps_) {
      const double lost = inner_product(step.slope_lost, direction_) / step.curvature;
      add_scaled(direction_, direction_, step.weight - lost, step.moved);
    }
  }

  /// Backs off until trial_ is no worse than at_.
  bool search_line() {
    constexpr double kFarthest = 1e36;  // Squared; keeps all sums of multipliers finite.
    const double promise = inner_product(slope_, direction_);
    if (!(promise > 0 && inner_product(direction_, direction_) < kFarthest)) return false;
    double length = 1;
    for (int tries = 0; tries < 8; ++tries) {
      add_scaled(trial_, at_, length, direction_);
      const std::optional<double> value = bound_.value(trial_, stop_);
      ++evaluations_;
      if (!value) return false;
      if (*value >= value_ - 1e-6 * std::abs(value_)) {
        value_ = *value;
        return true;
      }
      const double peak = promise * length / (2 * (promise * length + value_ - *value));
      length *= peak > 0.1 ? peak : 0.1;
    }
    scale_ /= 10;
    return false;
  }

  bool remember_step() {
    Step step;
    if (steps_.size() == kRememberedSteps) {
      step = std::move(steps_.front());
      steps_.pop_front();
    }
    add_scaled(step.moved, trial_, -1, at_);
    at_.swap(trial_);
    step.slope_lost.swap(slope_);
    if (!bound_.gradient(at_, slope_, stop_)) return false;
    add_scaled(step.slope_lost, step.slope_lost, -1, slope_);
    step.curvature = inner_product(step.moved, step.slope_lost);
    metric_.solve(step.slope_lost, direction_);
    const double stiffness = inner_product(step.slope_lost, direction_);
    if (step.curvature > 0 && stiffness > 0) {
      scale_ = std::min(step.curvature / stiffness, 10 * scale_);
      steps_.push_back(std::move(step));
    } else {
      scale_ *= 2;
    }
    return true;
  }

  Multipliers& at_;
  SmoothBound& bound_;
  FlowMetric metric_;
  const StopCheck& stop_;
  double scale_;
  double first_value_ = 0;
  double value_ = 0;
  int evaluations_ = 0;
  Multipliers slope_, direction_, trial_;
  std::deque<Step> steps_;
};

}  // namespace

Mixture ascend(Subproblem& problem, const PriceTable& table, Cost dearest, float temperature,
               int evaluations, float& stride, const StopCheck& stop) {
  SmoothBound bound(problem, table, dearest, temperature);
  Ascent ascent(problem, bound, stride * temperature, stop);
  if (!ascent.run(evaluations)) return {};
  stride = static_cast<float>(std::clamp(ascent.scale() / temperature, 1e-5, 1.0));
  return {bound.site_mass(), bound.root_mass(), ascent.first_value(), ascent.value(),
          bound.work() * (ascent.evaluations() + 5)};
}

std::size_t ascent_bytes(const Subproblem& problem) {
  const std::size_t rows = (2 * kRememberedSteps + 16) * problem.sites.size() + problem.arcs.size();
  return rows * problem.row_width() * sizeof(float) + 40 * problem.state_count();
}

}  // namespace minmove::connected
