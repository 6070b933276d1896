#pragma once

#include <vector>

#include "goals/connected/sum/smooth_bound.hpp"

namespace minmove::connected {

/// Turns SmoothBound's gradient into a step. The bound's curvature in one pebble's potentials is
/// close to the Laplacian of the links weighted by that pebble's flow, which varies over many
/// orders of magnitude. So this solves with that Laplacian, roughly: a few symmetric Gauss-Seidel
/// sweeps, plus a shift of each pebble's potentials as a whole.
class FlowMetric {
 public:
  FlowMetric(const Subproblem& problem, const SmoothBound& bound);

  /// Blends in the flows of the bound's last gradient.
  void update();
  void solve(const std::vector<float>& slope, std::vector<float>& step) const;

  struct Neighbour {
    int site;
    int pair;
  };

 private:
  const Subproblem& problem_;
  const SmoothBound& bound_;
  std::vector<int> first_;
  std::vector<Neighbour> neighbours_;
  std::vector<float> weights_;  ///< A row for each pair.
  std::vector<float> ends_;     ///< A row for each site; so is the inverse diagonal.
  std::vector<float> inverse_diagonal_;
  float kept_ = 0;
};

}  // namespace minmove::connected
