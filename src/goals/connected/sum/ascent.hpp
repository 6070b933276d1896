#pragma once

#include <cstdint>
#include <vector>

#include "goals/connected/sum/subproblem.hpp"

namespace minmove::connected {

/// The mixture of trees at the end of an ascent, by site.
struct Mixture {
  std::vector<float> site_mass;
  std::vector<float> root_mass;
  double first_value = 0;  ///< Of the smooth bound, before and after.
  double value = 0;
  std::int64_t work = 0;  ///< Roughly nanoseconds, but repeatable.
};

/// Raises the subproblem's SmoothBound at one temperature by L-BFGS (Liu and Nocedal 1989), with
/// FlowMetric as the initial inverse Hessian. `stride` is that metric's scale, in temperatures, and
/// is kept from call to call. The multipliers stay finite. The mixture is empty if stopped.
Mixture ascend(Subproblem& problem, const PriceTable& table, Cost dearest, float temperature,
               int evaluations, float& stride, const StopCheck& stop);

/// About what ascend() allocates.
std::size_t ascent_bytes(const Subproblem& problem);

}  // namespace minmove::connected
