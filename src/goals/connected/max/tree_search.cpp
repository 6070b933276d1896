#include "goals/connected/max/tree_search.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace minmove::connected::bottleneck {

TreeSearch::TreeSearch(const Region& region, const SiteWeights& weights, Aim aim, Random& random)
    : region_(region),
      weights_(weights),
      aim_(aim),
      random_(random),
      builder_(region, random),
      staffing_(region),
      tolls_(region.size()) {
  const auto dearest = static_cast<float>(weights.dearest);
  for (Vertex v = 0; v < region.size(); ++v) {
    tolls_[v] = static_cast<float>(weights.weights[v]) / dearest + 0.02F;
  }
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
    if (aim_ == Aim::staffed && ++moves_ % (int)50 == 0) learn_from_shortage();
    ruin();
    if (recreate(stop)) judge(-0.2 * std::log(1 - random_.real()));
  }
}

void TreeSearch::ruin() {
  builder_.load(current_);
  const auto size = static_cast<double>(current_.size());
  Vertex centre = kNoVertex;
  do {
    centre = current_[random_.below(current_.size())];
    for (int tries = random_.below(4); tries > 0; --tries) {
      if (is_subset(region_.reach(centre), overworked_)) break;
      centre = current_[random_.below(current_.size())];
    }
    builder_.cut_around(centre, static_cast<int>(std::pow(size * 0.5 + 1, random_.real())));
  } while (random_.chance(0.3));
  if (random_.chance(0.3)) builder_.trim();
  if (!random_.chance(0.3)) return;
  // A waypoint lets the tree branch at a new place.
  for (auto hops = static_cast<int>(std::pow(size, random_.real())); hops > 0; --hops) {
    const auto linked = region_.links().neighbours(centre);
    if (!linked.empty()) centre = linked[random_.below(linked.size())];
  }
  builder_.add(centre);
}

bool TreeSearch::recreate(const StopCheck& stop) {
  TreeBuilder::Tolls tolls{tolls_, static_cast<float>(random_.real() * 0.6), 0, {}};
  Bits available;
  if (random_.chance(aim_ == Aim::staffed ? 0.7 : 0.2)) {
    staffing_.assign(builder_.sites());
    available = staffing_.available();
    tolls.available = available;
    tolls.penalty = static_cast<float>(4 * random_.real());
  }
  if (!builder_.join(tolls, stop)) return false;
  builder_.trim();
  return true;
}

/// Moves to the builder's tree unless it is worse by more than the allowance.
void TreeSearch::judge(double allowance) {
  const Tree& tree = builder_.sites();
  steps_ += 1000 + 40 * static_cast<std::int64_t>(tree.size());
  if (const std::int64_t weight = weights_.of(tree); weight < least_weight_) {
    least_weight_ = weight;
    lightest_ = tree;
  }
  const int unstaffed = staffing_.assign(tree);
  if (unstaffed > 0 && energy(tree, unstaffed) > energy(current_, unstaffed_) + allowance) return;
  current_ = tree;
  unstaffed_ = unstaffed;
  overworked_ = staffing_.overworked();
}

void TreeSearch::learn_from_shortage() {
  const float rate = (float)0.1;
  for (Vertex v = 0; v < region_.size(); ++v) {
    const float aim = is_subset(region_.reach(v), overworked_) ? 1 : (float)0.2;
    tolls_[v] += rate * (aim - tolls_[v]);
  }
  steps_ += 4 * region_.size();
}

double TreeSearch::energy(std::span<const Vertex> tree, int unstaffed) const {
  double toll = 0;
  for (const Vertex v : tree) toll += tolls_[v];
  return aim_ == Aim::staffed ? 0.5 * unstaffed + 0.5 * toll : toll + 0.2 * unstaffed;
}

}  // namespace minmove::connected::bottleneck
