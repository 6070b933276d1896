#include "goals/connected/max/dual_ascent.hpp"

#include <algorithm>
#include <functional>
#include <queue>

namespace minmove::connected::bottleneck {
namespace {

/// An arc into a site costs the site's weight. The arcs that enter v are numbered like those that
/// leave it; after them comes one arc from outside to each site of the root group.
class Ascent {
 public:
  Ascent(const Region& region, const SiteWeights& weights, int root, const StopCheck& stop)
      : region_(region),
        links_(region.links()),
        budget_(weights.budget),
        root_(root),
        stop_(stop),
        first_root_arc_(links_.first_arc(region.size())),
        residual_(first_root_arc_),
        inside_in_(region.size() + 1, 0) {
    for (Vertex v = 0; v < region.size(); ++v) {
      std::fill_n(residual_.begin() + links_.first_arc(v), links_.degree(v), weights.weights[v]);
    }
    residual_.insert(residual_.end(), weights.weights.begin(), weights.weights.end());
  }

  /// Joins all groups to the root, and returns the steps taken.
  std::int64_t run(Random& random) {
    using Entry = std::pair<std::size_t, int>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> smallest_cut;
    for_each_bit(region_.all_groups(), [&](int group) { smallest_cut.emplace(0, group); });
    steps_ = 2 * static_cast<std::int64_t>(residual_.size());
    const double slack = 1.05 + 0.3 * random.real();
    while (!smallest_cut.empty() && !is_over()) {
      const auto [known, group] = smallest_cut.top();
      smallest_cut.pop();
      const std::size_t rival = smallest_cut.empty() ? 2 * known : smallest_cut.top().first;
      const auto most_arcs = static_cast<std::size_t>(slack * static_cast<double>(rival));
      if (const std::size_t arcs = raise(group, most_arcs)) smallest_cut.emplace(arcs, group);
    }
    return steps_;
  }

  std::int64_t weight() const { return paid_; }
  bool is_over() const { return paid_ > budget_ || stop_(); }

 private:
  struct Arc {
    std::size_t index = 0;
    Vertex tail = 0;
  };

  /// Raises the group's cuts while they have at most `most_arcs`. Returns the size of its cut, or 0
  /// once it is joined to the root.
  std::size_t raise(int group, std::size_t most_arcs) {
    ++turn_;
    cut_.clear();
    open_ = region_.members(group);
    steps_ += region_.size();
    for (const Vertex v : open_) inside_in_[v] = turn_;
    while (absorb()) {
      std::erase_if(cut_, [&](const Arc& arc) { return inside_in_[arc.tail] == turn_; });
      if (cut_.size() > most_arcs) return cut_.size();
      Weight least = budget_ + 1;
      for (const Arc& arc : cut_) least = std::min(least, residual_[arc.index]);
      paid_ += least;
      steps_ += 5 * static_cast<std::int64_t>(cut_.size());
      if (paid_ > budget_ || (++polls_ % 64 == 0 && stop_())) return 0;
      for (const Arc& arc : cut_) {
        if ((residual_[arc.index] -= least) == 0) take_in(arc.tail);
      }
    }
    return 0;
  }

  Vertex outside() const { return region_.size(); }

  void take_in(Vertex v) {
    if (inside_in_[v] != turn_) open_.push_back(v);
    inside_in_[v] = turn_;
  }

  void follow(const Arc& arc) {
    if (inside_in_[arc.tail] == turn_) return;
    if (residual_[arc.index] == 0) {
      take_in(arc.tail);
    } else {
      cut_.push_back(arc);
    }
  }

  /// Takes in all sites with a paid path to the group. Returns false if one starts outside.
  bool absorb() {
    while (!open_.empty() && inside_in_[outside()] != turn_) {
      const Vertex v = open_.back();
      open_.pop_back();
      steps_ += 10 + 2 * links_.degree(v);
      for (std::size_t arc = links_.first_arc(v); arc < links_.first_arc(v + 1); ++arc) {
        follow({arc, links_.head(arc)});
      }
      if (has_bit(region_.groups(v), root_)) follow({first_root_arc_ + v, outside()});
    }
    return inside_in_[outside()] != turn_;
  }

  const Region& region_;
  const Adjacency& links_;
  Weight budget_;
  int root_;
  const StopCheck& stop_;
  std::size_t first_root_arc_;
  std::vector<Weight> residual_;
  std::vector<int> inside_in_;
  std::vector<Vertex> open_;
  std::vector<Arc> cut_;
  int turn_ = 0;
  unsigned polls_ = 0;
  std::int64_t paid_ = 0;
  std::int64_t steps_ = 0;
};

}  // namespace

AscentBound ascend(const Region& region, const SiteWeights& weights, std::vector<int> roots,
                   std::int64_t most_steps, Random& random, const StopCheck& stop) {
  random.shuffle(roots);
  AscentBound bound;
  for (const int root : roots) {
    Ascent ascent(region, weights, root, stop);
    bound.steps += ascent.run(random);
    bound.weight = std::max(bound.weight, ascent.weight());
    if (bound.steps > most_steps || ascent.is_over()) break;
  }
  return bound;
}

}  // namespace minmove::connected::bottleneck
