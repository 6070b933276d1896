#include "goals/connected/max/tree_builder.hpp"

#include <algorithm>
#include <functional>

namespace minmove::connected::bottleneck {
namespace {

/// Floats that are not negative sort as their bits do.
std::uint64_t heap_key(float distance, Vertex v) {
  return std::uint64_t{std::bit_cast<std::uint32_t>(distance)} << 32 |
         static_cast<std::uint32_t>(v);
}

}  // namespace

TreeBuilder::TreeBuilder(const Region& region, Random& random)
    : region_(region),
      random_(random),
      is_in_(region.size(), 0),
      is_in_window_(region.size(), 0),
      seen_in_(region.size(), 0),
      parent_(region.size(), kNoVertex) {}

void TreeBuilder::load(std::span<const Vertex> sites) {
  for (const Vertex v : sites_) is_in_[v] = 0;
  sites_.clear();
  for (const Vertex v : window_) is_in_window_[v] = 0;
  window_.clear();
  is_confined_ = false;
  for (const Vertex v : sites) add(v);
}

void TreeBuilder::add(Vertex v) {
  if (is_in_[v] == 0) sites_.push_back(v);
  is_in_[v] = 1;
}

void TreeBuilder::cut_around(Vertex v, int count) {
  if (is_in_[v] == 0) return;
  ++search_;
  queue_.clear();
  flood(v, count);
  for (const Vertex u : queue_) is_in_[u] = 0;
  drop_removed();
}

std::span<const Vertex> TreeBuilder::confine(double spread) {
  const std::size_t removed = window_.size();
  const auto wanted = static_cast<std::size_t>(spread * static_cast<double>(removed + 12));
  is_confined_ = true;
  for (const Vertex v : window_) is_in_window_[v] = 1;
  for (std::size_t next = 0; next < window_.size(); ++next) {
    if (next >= removed && window_.size() >= wanted) break;
    steps_ += 10 + region_.links().degree(window_[next]);
    for (const Vertex u : region_.links().neighbours(window_[next])) {
      if (is_in_window_[u] == 0) window_.push_back(u);
      is_in_window_[u] = 1;
    }
  }
  return window_;
}

bool TreeBuilder::join(const Tolls& tolls, const StopCheck& stop) {
  if (sites_.empty()) add(random_.below(region_.size()));
  const bool parts_first = random_.chance(0.5);
  for (std::int64_t polled = steps_;;) {
    if (steps_ > polled + 1'000'000) {
      if (stop()) return false;
      polled = steps_;
    }
    ++search_;
    queue_.clear();
    flood(sites_[random_.below(sites_.size())], sites_.size());
    const bool in_parts = queue_.size() < sites_.size();
    Bits missed = region_.missed_groups(sites_);
    const bool misses = intersect(missed, missed);
    if (!in_parts && !misses) return true;
    const bool grew = in_parts && (parts_first || !misses) ? join_two_parts(tolls)
                                                           : meet_a_group(tolls, std::move(missed));
    if (!grew) return false;
  }
}

/// The queue holds one part. The search starts from it or from all others, whichever is smaller.
bool TreeBuilder::join_two_parts(const Tolls& tolls) {
  if (2 * queue_.size() > sites_.size()) {
    queue_.clear();
    for (const Vertex v : sites_) {
      if (seen_in_[v] != search_) queue_.push_back(v);
    }
  }
  return add_cheapest_path(tolls, [&](Vertex v) { return is_in_[v] != 0; });
}

/// Goes to the farthest of the missed groups, or to any one.
bool TreeBuilder::meet_a_group(const Tolls& tolls, Bits missed) {
  if (random_.chance(0.5)) {
    int skipped = random_.below(count_bits(missed));
    for_each_bit(missed, [&](int group) {
      if (skipped-- != 0) clear_bit(missed, group);
    });
  }
  queue_ = sites_;
  return add_cheapest_path(tolls, [&](Vertex v) {
    if (!intersect(missed, region_.groups(v))) return false;
    remove_bits(missed, region_.groups(v));
    return !intersect(missed, missed);
  });
}

/// Dijkstra's search from the queue. With tolls on sites, the first path to a site is the best.
template <class IsGoal>
bool TreeBuilder::add_cheapest_path(const Tolls& tolls, IsGoal is_goal) {
  ++search_;
  heap_.clear();
  const auto scan = [&](Vertex v, float distance) {
    steps_ += 50 + 2 * region_.links().degree(v);
    for (const Vertex u : region_.links().neighbours(v)) {
      if (seen_in_[u] == search_ || !is_usable(u)) continue;
      seen_in_[u] = search_;
      parent_[u] = v;
      float toll = 0;
      if (is_in_[u] == 0) {
        toll = tolls.weights[u] * (1 + tolls.noise * static_cast<float>(random_.real()));
        if (tolls.penalty > 0 && !intersect(region_.reach(u), tolls.available)) {
          toll += tolls.penalty;
        }
      }
      heap_.push_back(heap_key(distance + toll, u));
      std::push_heap(heap_.begin(), heap_.end(), std::greater<>());
    }
  };
  for (const Vertex v : queue_) {
    seen_in_[v] = search_;
    parent_[v] = kNoVertex;
  }
  for (const Vertex v : queue_) {
    if (is_usable(v)) scan(v, 0);
  }
  while (!heap_.empty()) {
    std::pop_heap(heap_.begin(), heap_.end(), std::greater<>());
    const std::uint64_t key = heap_.back();
    heap_.pop_back();
    const auto v = static_cast<Vertex>(key & 0xffffffff);
    if (is_goal(v)) {
      for (Vertex u = v; u != kNoVertex; u = parent_[u]) add(u);
      return true;
    }
    scan(v, std::bit_cast<float>(static_cast<std::uint32_t>(key >> 32)));
  }
  return false;
}

void TreeBuilder::trim() {
  tallies_ = BitRows(region_.all_groups().size(), std::bit_width(sites_.size()) + 1);
  for (const Vertex v : sites_) tally(v, true);
  // The second pass has another root, so that the first root may go too.
  for (int pass = 0; pass < 2 && !sites_.empty(); ++pass) {
    ++search_;
    queue_.clear();
    const Vertex first = sites_[random_.below(sites_.size())];
    flood(first, sites_.size());
    for (const Vertex v : sites_) {
      if (seen_in_[v] != search_) flood(v, sites_.size());
    }
    const std::int64_t holds_a_child = ++search_;
    for (std::size_t i = queue_.size(); i-- > 0;) {
      const Vertex v = queue_[i];
      if (seen_in_[v] != holds_a_child && !is_last_of_a_group(v)) {
        is_in_[v] = 0;
        tally(v, false);
      } else if (parent_[v] != kNoVertex) {
        seen_in_[parent_[v]] = holds_a_child;
      }
    }
    drop_removed();
    std::reverse(sites_.begin(), sites_.end());
  }
}

/// Appends to the queue the sites that hang together with `from`, nearest first.
void TreeBuilder::flood(Vertex from, std::size_t most) {
  std::size_t next = queue_.size();
  queue_.push_back(from);
  seen_in_[from] = search_;
  parent_[from] = kNoVertex;
  for (; next < queue_.size() && queue_.size() < most; ++next) {
    const Vertex v = queue_[next];
    steps_ += 15 + region_.links().degree(v) + 2 * static_cast<int>(region_.all_groups().size());
    for (const Vertex u : region_.links().neighbours(v)) {
      if (is_in_[u] == 0 || seen_in_[u] == search_ || queue_.size() == most) continue;
      seen_in_[u] = search_;
      parent_[u] = v;
      queue_.push_back(u);
    }
  }
}

void TreeBuilder::drop_removed() {
  for (const Vertex v : sites_) {
    if (is_in_[v] == 0) window_.push_back(v);
  }
  std::erase_if(sites_, [&](Vertex v) { return is_in_[v] == 0; });
}

void TreeBuilder::tally(Vertex v, bool adding) {
  const BitView groups = region_.groups(v);
  for (std::size_t w = 0; w < groups.size(); ++w) {
    Word* digit = tallies_[w].data();
    for (Word carry = groups[w]; carry != 0; ++digit) {
      *digit ^= carry;
      carry &= adding ? ~*digit : *digit;
    }
  }
}

bool TreeBuilder::is_last_of_a_group(Vertex v) const {
  const BitView groups = region_.groups(v);
  for (std::size_t w = 0; w < groups.size(); ++w) {
    Word alone = groups[w];
    for (const Word digit : tallies_[w].subspan(1)) alone &= ~digit;
    if (alone != 0) return true;
  }
  return false;
}

}  // namespace minmove::connected::bottleneck
