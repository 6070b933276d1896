#include "goals/connected/max/tree_search.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace minmove::connected::bottleneck {
namespace {

constexpr double kTemperature = 0.2;

/// From `low` to `high`, with each order of magnitude equally likely.
double any_scale(Random& random, double low, double high) {
  return low * std::pow(high / low, random.real());
}

}  // namespace

TreeSearch::TreeSearch(const Region& region, Random& random)
    : region_(region),
      random_(random),
      builder_(region, random),
      staffing_(region),
      calm_toll_(static_cast<float>(any_scale(random, 0.01, 0.3))),
      tolls_(region.size(), 2 * calm_toll_) {}

TreeSearch::TreeSearch(const Region& region, Random& random, std::vector<float> tolls,
                       const SiteWeights& weights)
    : TreeSearch(region, random) {
  tolls_ = std::move(tolls);
  weights_ = &weights;
}

bool TreeSearch::start_from(std::span<const Vertex> sites, const StopCheck& stop) {
  builder_.load(sites);
  if (region_.size() == 0 || !builder_.join({tolls_, 0.1F, 0, {}}, stop)) return false;
  builder_.trim();
  least_weight_ = std::numeric_limits<std::int64_t>::max();
  judge(std::numeric_limits<double>::infinity());
  return true;
}

void TreeSearch::run(std::int64_t step_limit, const StopCheck& stop) {
  while (!is_staffed() && steps() < step_limit && !stop()) {
    if (!weights_ && ++moves_ % (10 + region_.size() / 2000) == 0) learn_from_shortage();
    ruin();
    if (recreate(stop)) judge(-kTemperature * std::log(1 - random_.real()));
  }
}

void TreeSearch::ruin() {
  builder_.load(current_);
  const auto size = static_cast<double>(current_.size());
  do {
    Vertex centre = current_[random_.below(current_.size())];
    for (int tries = random_.below(4); tries > 0; --tries) {
      if (is_subset(region_.reach(centre), overworked_)) break;
      centre = current_[random_.below(current_.size())];
    }
    builder_.cut_around(centre, static_cast<int>(any_scale(random_, 1, size / 2 + 1)));
  } while (random_.chance(0.3));
  if (random_.chance(0.3)) builder_.trim();
  const auto window = builder_.confine(any_scale(random_, 5, 150));
  if (!random_.chance(0.2)) return;
  // A waypoint lets the tree branch at a new place.
  const double nearness = random_.real();
  builder_.add(
      window[static_cast<std::size_t>(nearness * nearness * static_cast<double>(window.size()))]);
}

bool TreeSearch::recreate(const StopCheck& stop) {
  TreeBuilder::Tolls tolls{tolls_, static_cast<float>(random_.real() * 0.6), 0, {}};
  Bits available;
  if (random_.chance(weights_ ? 0.2 : 0.7)) {
    staffing_.assign(builder_.sites());
    available = staffing_.available();
    tolls.available = available;
    tolls.penalty = static_cast<float>(2 * random_.real());
  }
  if (!builder_.join(tolls, stop)) return false;
  builder_.trim();
  return true;
}

/// Moves to the builder's tree unless it is worse by more than the allowance.
void TreeSearch::judge(double allowance) {
  const Tree& tree = builder_.sites();
  steps_ += 1000 + 40 * static_cast<std::int64_t>(tree.size());
  if (weights_ && weights_->of(tree) < least_weight_) {
    least_weight_ = weights_->of(tree);
    lightest_ = tree;
  }
  const int unstaffed = staffing_.assign(tree);
  if (unstaffed > 0 && energy(tree, unstaffed) > energy(current_, unstaffed_) + allowance) return;
  current_ = tree;
  unstaffed_ = unstaffed;
  overworked_ = staffing_.overworked();
}

void TreeSearch::learn_from_shortage() {
  const float rate = 0.02F;
  for (Vertex v = 0; v < region_.size(); ++v) {
    const float aim = is_subset(region_.reach(v), overworked_) ? 1 : calm_toll_;
    tolls_[v] += rate * (aim - tolls_[v]);
  }
  steps_ += 6 * region_.size();
}

double TreeSearch::energy(std::span<const Vertex> tree, int unstaffed) const {
  double toll = 0;
  for (const Vertex v : tree) toll += tolls_[v];
  return !weights_ ? 0.25 * unstaffed + 3 * toll : toll + 0.2 * unstaffed;
}

}  // namespace minmove::connected::bottleneck
