#include "goals/connected/sum/flow_metric.hpp"

#include <numeric>

#include "base/vectorised.hpp"
#include "goals/connected/sum/lanes.hpp"

namespace minmove::connected {
namespace {

/// Keeps the steps of idle sites and pebbles finite.
constexpr float kLeastWeight = 0.003F;
constexpr float kWeightOfMass = 0.1F;

struct Laplacian {
  std::size_t width;
  std::span<const int> first;
  const FlowMetric::Neighbour* neighbours;
  const float* weights;
};

/// Each row of `average` becomes kept * average + (1 - kept) * (now + extra).
MINMOVE_VECTORISED void blend_rows(std::size_t width, float kept, const float* now,
                                   std::span<const float> masses, float per_mass, float* average) {
  const float least = kLeastWeight;
  for (std::size_t row = 0; row < masses.size(); ++row) {
    const float extra = per_mass * masses[row] + least;
    for (std::size_t i = row * width; i < (row + 1) * width; i += lanes::kCount) {
      lanes::store(average + i,
                   kept * lanes::load(average + i) + (1 - kept) * (lanes::load(now + i) + extra));
    }
  }
}

MINMOVE_VECTORISED void invert_diagonal(const Laplacian& matrix, const float* ends,
                                        float* inverse) {
  for (std::size_t v = 0; v + 1 < matrix.first.size(); ++v) {
    for (std::size_t p = 0; p < matrix.width; p += lanes::kCount) {
      lanes::Floats total = lanes::load(ends + v * matrix.width + p);
      for (int i = matrix.first[v]; i < matrix.first[v + 1]; ++i) {
        total += lanes::load(matrix.weights + matrix.neighbours[i].pair * matrix.width + p);
      }
      lanes::store(inverse + v * matrix.width + p, 1 / total);
    }
  }
}

MINMOVE_VECTORISED void sweep_sites(const Laplacian& matrix, const float* inverse_diagonal,
                                    const float* slope, bool inwards, float* step) {
  const std::size_t count = matrix.first.size() - 1, width = matrix.width;
  const FlowMetric::Neighbour* const neighbours = matrix.neighbours;
  const float* const weights = matrix.weights;
  for (std::size_t turn = 0; turn < count; ++turn) {
    const std::size_t v = inwards ? count - 1 - turn : turn;
    const int begin = matrix.first[v], end = matrix.first[v + 1];
    for (std::size_t p = 0; p < width; p += lanes::kCount) {
      lanes::Floats total = lanes::load(slope + v * width + p);
      for (int i = begin; i < end; ++i) {
        total += lanes::load(weights + neighbours[i].pair * width + p) *
                 lanes::load(step + neighbours[i].site * width + p);
      }
      // Left alone, steps far from any flow would decay into slow denormal numbers.
      total = total * total > 1e-24F ? total : lanes::Floats{};
      lanes::store(step + v * width + p, total * lanes::load(inverse_diagonal + v * width + p));
    }
  }
}

MINMOVE_VECTORISED void shift_pebbles(std::size_t count, std::size_t width, const float* slope,
                                      float* step) {
  for (std::size_t p = 0; p < width; p += lanes::kCount) {
    lanes::Floats total{};
    for (std::size_t v = 0; v < count; ++v) total += lanes::load(slope + v * width + p);
    total *= float(1);
    for (std::size_t v = 0; v < count; ++v) lanes::add(step + v * width + p, total);
  }
}

}  // namespace

FlowMetric::FlowMetric(const Subproblem& problem, const SmoothBound& bound)
    : problem_(problem),
      bound_(bound),
      first_(problem.sites.size() + 1, 0),
      neighbours_(2 * bound.pairs().size()),
      weights_(bound.pairs().size() * problem.row_width()),
      ends_(problem.sites.size() * problem.row_width()),
      inverse_diagonal_(ends_.size()) {
  for (const SmoothBound::Pair& pair : bound.pairs()) {
    ++first_[pair.first];
    ++first_[pair.second];
  }
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  for (int i = 0; i < std::ssize(bound.pairs()); ++i) {
    const SmoothBound::Pair& pair = bound.pairs()[i];
    neighbours_[--first_[pair.first]] = {pair.second, i};
    neighbours_[--first_[pair.second]] = {pair.first, i};
  }
}

void FlowMetric::update() {
  const std::size_t width = problem_.row_width();
  blend_rows(width, kept_, bound_.flows().data(), bound_.pair_mass(), kWeightOfMass,
             weights_.data());
  blend_rows(width, kept_, bound_.ends().data(), bound_.site_mass(), 0, ends_.data());
  invert_diagonal({width, first_, neighbours_.data(), weights_.data()}, ends_.data(),
                  inverse_diagonal_.data());
  kept_ = 0.8;
}

void FlowMetric::solve(const std::vector<float>& slope, std::vector<float>& step) const {
  const Laplacian matrix{problem_.row_width(), first_, neighbours_.data(), weights_.data()};
  step.assign(slope.size(), 0);
  for (int sweep = 0; sweep < 4; ++sweep) {
    sweep_sites(matrix, inverse_diagonal_.data(), slope.data(), sweep % 2 == 0, step.data());
  }
  shift_pebbles(problem_.sites.size(), matrix.width, slope.data(), step.data());
  for (std::size_t i = problem_.toll_index(0); i < slope.size(); ++i) step[i] = slope[i] * 2;
}

}  // namespace minmove::connected
