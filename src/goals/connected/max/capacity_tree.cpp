#include "goals/connected/max/capacity_tree.hpp"

#include <algorithm>
#include <deque>
#include <functional>

namespace minmove::connected::bottleneck {
namespace {

// Loads are bytes, eight to a word. Each starts so high that exceeding a capacity sets its top bit.
constexpr Word kTopBits = 0x8080808080808080;
constexpr std::size_t kMostLoadWords = std::size_t{1} << 22;

Word in_byte(std::size_t set, int value) { return static_cast<Word>(value) << (set % 8 * 8); }

int byte_sum(Word word) {
  constexpr Word kEvenBytes = 0x00ff00ff00ff00ff;
  return static_cast<int>(((word & kEvenBytes) + (word >> 8 & kEvenBytes)) * 0x0001000100010001 >>
                          48);
}

/// The region, with connected sites that add no load and watch the same capacities as one node.
struct LoadedGraph {
  LoadedGraph(const Region& region, const std::vector<Capacity>& sets)
      : node_of(region.size(), -1) {
    BitRows site_loads(region.size(), sets.size() / 8 + 1);
    BitRows site_masks(region.size(), site_loads.words());
    for (Vertex v = 0; v < region.size(); ++v) {
      for (std::size_t set = 0; set < sets.size(); ++set) {
        if (!has_bit(sets[set].watched, v)) continue;
        site_masks[v][set / 8] |= in_byte(set, 0xff);
        if (is_subset(region.reach(v), sets[set].pebbles))
          site_loads[v][set / 8] |= in_byte(set, 1);
      }
    }
    const auto are_alike = [&](Vertex u, Vertex v) {
      return !intersect(site_loads[u], site_loads[u]) && !intersect(site_loads[v], site_loads[v]) &&
             std::equal(site_masks[u].begin(), site_masks[u].end(), site_masks[v].begin());
    };
    std::vector<Edge> edges;
    for (Vertex v = 0; v < region.size(); ++v) {
      if (node_of[v] >= 0) continue;
      const Vertex node = node_of[v] = static_cast<Vertex>(loads.size());
      masks.emplace_back(site_masks[v].begin(), site_masks[v].end());
      loads.emplace_back(site_loads[v].begin(), site_loads[v].end());
      for (std::vector<Vertex> open{v}; !open.empty();) {
        const Vertex at = open.back();
        open.pop_back();
        for (const Vertex u : region.links().neighbours(at)) {
          if (node_of[u] >= 0 && node_of[u] != node) edges.push_back({node, node_of[u]});
          if (node_of[u] >= 0 || !are_alike(u, v)) continue;
          node_of[u] = node;
          open.push_back(u);
        }
      }
    }
    links = Adjacency(static_cast<Vertex>(loads.size()), edges);
  }

  std::vector<bool> nodes_meeting(const Region& region, int group) const {
    std::vector<bool> meets(loads.size(), false);
    for (const Vertex v : region.members(group)) meets[node_of[v]] = true;
    return meets;
  }

  /// For each node and capacity, the least load on the rest of the way to a goal node.
  BitRows loads_ahead(const std::vector<bool>& is_goal, std::size_t capacities) const {
    BitRows ahead(loads.size(), capacities / 8 + 1);
    for (std::size_t set = 0; set < capacities; ++set) {
      std::vector<int> least(loads.size(), kGreatestCapacity);
      std::deque<Vertex> queue;
      for (Vertex node = 0; node < links.vertex_count(); ++node) {
        if (!is_goal[node]) continue;
        least[node] = 0;
        queue.push_back(node);
      }
      while (!queue.empty()) {
        const Vertex node = queue.front();
        queue.pop_front();
        const bool counts = (loads[node][set / 8] & in_byte(set, 1)) != 0;
        const int behind = least[node] + (counts ? 1 : 0);
        for (const Vertex next : links.neighbours(node)) {
          if (behind >= least[next]) continue;
          least[next] = behind;
          queue.insert(counts ? queue.end() : queue.begin(), next);
        }
      }
      for (std::size_t node = 0; node < loads.size(); ++node) {
        ahead[node][set / 8] |= in_byte(set, least[node]);
      }
    }
    return ahead;
  }

  std::vector<Vertex> node_of;
  std::vector<Bits> loads;
  std::vector<Bits> masks;
  Adjacency links;
};

/// Settles the labels with the least total load first, counting what is still ahead.
class FrontSearch {
 public:
  FrontSearch(const LoadedGraph& graph, const std::vector<Capacity>& sets, std::size_t terminals,
              const std::vector<bool>& is_goal, std::int64_t most_steps, const StopCheck& stop)
      : graph_(graph),
        ahead_(graph.loads_ahead(is_goal, sets.size())),
        empty_(sets.size() / 8 + 1),
        load_(empty_.size()),
        fronts_(std::size_t{1} << terminals, std::vector<Front>(graph.loads.size())),
        most_steps_(most_steps),
        stop_(stop) {
    for (std::size_t set = 0; set < sets.size(); ++set) {
      empty_[set / 8] |= in_byte(set, kGreatestCapacity - count_bits(sets[set].pebbles));
    }
  }

  /// Starts afresh, keeping at most `width` labels in a front.
  void restart(std::size_t width) {
    width_ = width;
    is_exhaustive_ = true;
    labels_.clear();
    loads_.clear();
    for (auto& fronts : fronts_) fronts.assign(fronts.size(), {});
  }
  bool is_exhaustive() const { return is_exhaustive_; }

  void begin_at(unsigned terminals, Vertex node) {
    for (std::size_t w = 0; w < load_.size(); ++w) load_[w] = empty_[w] + graph_.loads[node][w];
    propose(terminals, {node});
  }

  /// Returns a label for all the terminals on a goal node, or -1.
  int settle(unsigned terminals, const std::vector<bool>& is_goal) {
    const unsigned rest = terminals & (terminals - 1);
    for (unsigned part = rest; part != 0; part = (part - 1) & rest) {
      for (Vertex node = 0; node < graph_.links.vertex_count(); ++node) {
        join(part, terminals ^ part, node);
      }
    }
    while (!heap_.empty() && !gives_up()) {
      std::pop_heap(heap_.begin(), heap_.end(), std::greater<>());
      const int label = heap_.back().second;
      heap_.pop_back();
      Front& front = fronts_[terminals][labels_[label].node];
      if (dominates(front, load_of(label))) continue;
      if (is_goal[labels_[label].node]) return label;
      if (front.labels.size() == width_) {
        is_exhaustive_ = false;
        continue;
      }
      front.labels.push_back(label);
      front.loads.insert(front.loads.end(), load_of(label), load_of(label) + load_.size());
      extend(terminals, label);
    }
    return -1;
  }

  std::vector<bool> nodes_of(int last) const {
    std::vector<bool> is_used(graph_.loads.size(), false);
    for (std::vector<int> open{last}; !open.empty();) {
      const Label& label = labels_[open.back()];
      open.pop_back();
      is_used[label.node] = true;
      if (label.first >= 0) open.push_back(label.first);
      if (label.second >= 0) open.push_back(label.second);
    }
    return is_used;
  }

  bool gives_up() {
    if (gave_up_ || steps_ < next_poll_) return gave_up_;
    next_poll_ = steps_ + 100'000;
    return gave_up_ = steps_ > most_steps_ || loads_.size() > kMostLoadWords || stop_();
  }
  std::int64_t steps() const { return steps_; }

 private:
  struct Label {
    Vertex node = 0;
    int first = -1;  ///< The labels that it was made from.
    int second = -1;
  };
  struct Front {
    std::vector<int> labels;
    Bits loads;
  };

  const Word* load_of(int label) const { return &loads_[label * load_.size()]; }

  bool dominates(const Front& front, const Word* load) {
    const std::size_t words = load_.size();
    for (std::size_t at = 0; at < front.loads.size(); at += words) {
      const Word* other = &front.loads[at];
      std::size_t w = 0;
      while (w < words && (((load[w] | kTopBits) - other[w]) & kTopBits) == kTopBits) ++w;
      steps_ += 4 + static_cast<std::int64_t>(w);
      if (w == words) return true;
    }
    return false;
  }

  /// The label's load is in load_.
  void propose(unsigned terminals, const Label& label) {
    steps_ += 10 + 2 * static_cast<std::int64_t>(load_.size());
    Word overflow = 0;
    int total = 0;
    for (std::size_t w = 0; w < load_.size(); ++w) {
      const Word in_the_end = load_[w] + ahead_[label.node][w];
      overflow |= (load_[w] | in_the_end) & kTopBits;
      total += byte_sum(in_the_end);
    }
    const Front& front = fronts_[terminals][label.node];
    if (overflow != 0 || (front.labels.size() == width_ && !is_exhaustive_)) return;
    if (dominates(front, load_.data())) return;
    heap_.emplace_back(total, static_cast<int>(labels_.size()));
    std::push_heap(heap_.begin(), heap_.end(), std::greater<>());
    labels_.push_back(label);
    loads_.insert(loads_.end(), load_.begin(), load_.end());
    steps_ += 150;
  }

  void extend(unsigned terminals, int label) {
    for (const Vertex node : graph_.links.neighbours(labels_[label].node)) {
      for (std::size_t w = 0; w < load_.size(); ++w) {
        const Word kept = (load_of(label)[w] - empty_[w]) & graph_.masks[node][w];
        load_[w] = empty_[w] + kept + graph_.loads[node][w];
      }
      propose(terminals, {node, label});
    }
  }

  void join(unsigned some, unsigned others, Vertex node) {
    for (const int a : fronts_[some][node].labels) {
      if (gives_up()) return;
      for (const int b : fronts_[others][node].labels) {
        for (std::size_t w = 0; w < load_.size(); ++w) {
          load_[w] = load_of(a)[w] + (load_of(b)[w] - empty_[w] - graph_.loads[node][w]);
        }
        propose(some | others, {node, a, b});
      }
    }
  }

  const LoadedGraph& graph_;
  BitRows ahead_;
  Bits empty_;
  Bits load_;
  std::vector<Label> labels_;
  Bits loads_;
  std::vector<std::vector<Front>> fronts_;
  std::vector<std::pair<int, int>> heap_;
  std::int64_t most_steps_;
  const StopCheck& stop_;
  std::int64_t steps_ = 0;
  std::int64_t next_poll_ = 0;
  std::size_t width_ = 0;
  bool is_exhaustive_ = true;
  bool gave_up_ = false;
};

}  // namespace

CapacityTree find_capacity_tree(const Region& region, std::span<const int> terminals, int anchor,
                                const std::vector<Capacity>& sets, std::int64_t most_steps,
                                const StopCheck& stop) {
  const LoadedGraph graph(region, sets);
  const std::vector<bool> is_goal = graph.nodes_meeting(region, anchor);
  FrontSearch search(graph, sets, terminals.size(), is_goal, most_steps, stop);
  const std::vector<bool> nowhere(graph.loads.size(), false);
  const unsigned all = (1U << terminals.size()) - 1;
  int last = -1;
  // Narrow fronts find most trees much sooner; only a proof needs them whole.
  for (std::size_t width = 4; last < 0 && !search.gives_up(); width *= 4) {
    search.restart(width);
    for (unsigned some = 1; some <= all; ++some) {
      if (std::has_single_bit(some)) {
        const auto meets = graph.nodes_meeting(region, terminals[std::countr_zero(some)]);
        for (Vertex node = 0; node < graph.links.vertex_count(); ++node) {
          if (meets[node]) search.begin_at(some, node);
        }
      }
      last = search.settle(some, some == all ? is_goal : nowhere);
    }
    if (search.is_exhaustive()) break;
  }
  CapacityTree result;
  result.steps = search.steps() + region.size() * static_cast<std::int64_t>(100 + 8 * sets.size());
  if (last >= 0) {
    result.verdict = CapacityTree::Verdict::found;
    const std::vector<bool> is_used = search.nodes_of(last);
    for (Vertex v = 0; v < region.size(); ++v) {
      if (is_used[graph.node_of[v]]) result.sites.push_back(v);
    }
  } else if (!search.gives_up()) {
    result.verdict = CapacityTree::Verdict::impossible;
  }
  return result;
}

}  // namespace minmove::connected::bottleneck
