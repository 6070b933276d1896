#include "goals/connected/num/dual_ascent.hpp"

#include <algorithm>
#include <queue>
#include <tuple>

namespace minmove::connected {
namespace {

constexpr std::int64_t kDearestArc = 1 << 30;  // A lower cost only weakens the bound.
constexpr std::int64_t kMostScansOfEachArc = 400;

class MoatGrower {
 public:
  MoatGrower(const PrizeGraph& graph, std::span<const Prices> prices, Vertex root,
             const StopCheck& stop)
      : graph_(graph),
        links_(graph.links),
        prices_(prices),
        stop_(stop),
        nodes_(graph.node_count()) {
    result_.root = root;
    result_.profit.resize(graph.node_count());
    result_.forgone.resize(graph.node_count());
    result_.reduced.reserve(2 * links_.edge_count());
    for (Vertex v = 0; v < graph.node_count(); ++v) {
      result_.reduced.insert(result_.reduced.end(), links_.degree(v), static_cast<int>(cost(v)));
    }
    for (const Vertex v : graph.terminals) {
      nodes_[v].spender = static_cast<int>(spenders_.size());
      spenders_.push_back({v, -1, graph.prize[v] * prices[graph.team[v]].stayer,
                           graph.is_required[v] != 0, nodes_[v].spender});
    }
    const int teams = graph.one_team ? 0 : std::ranges::max(graph.team) + 1;
    for (int team = 0; team < teams; ++team) {
      spenders_.push_back({kNoVertex, team, 0, true, static_cast<int>(spenders_.size())});
    }
  }

  Ascent run(Random& random) {
    using Turn = std::tuple<double, int, std::size_t>;
    std::priority_queue<Turn, std::vector<Turn>, std::greater<>> turns;
    for (int i = 0; i < std::ssize(spenders_); ++i) turns.emplace(0, i, 0);
    const auto most_work = kMostScansOfEachArc * std::ssize(result_.reduced) + 100000;
    while (!turns.empty() && result_.work < most_work && !stopped_) {
      const auto [priority, spender, arcs] = turns.top();
      turns.pop();
      if (const std::size_t next = widen(spender, arcs + arcs / 4)) {
        turns.emplace(static_cast<double>(next) * (1 + 0.1 * random.real()), spender, next);
      }
    }
    std::int64_t unspent = 0;
    for (; !turns.empty(); turns.pop()) unspent += spenders_[std::get<int>(turns.top())].unspent;
    settle(unspent);
    return std::move(result_);
  }

 private:
  /// A terminal, or a team, which must have a node in the tree.
  struct Spender {
    Vertex node;
    int team;
    std::int64_t unspent;
    bool unlimited;
    int pool;  ///< Terminals inside each other's moats grow as one. Leads to the one that does.
    bool growing = true;
    bool reached_root = false;
    int last_inside = -1;
    std::int64_t pooled = 0;  ///< Of its own worth, what was left when it first shared.
  };
  struct Node {
    int entered_in = 0;
    int spender = -1;
  };

  std::int64_t cost(Vertex v) const {
    const Prices& prices = prices_[graph_.team[v]];
    return std::min(graph_.cost[v] * prices.empty_place + graph_.size(v) * prices.any_place,
                    kDearestArc);
  }
  bool inside(Vertex v) const { return nodes_[v].entered_in == round_; }
  int leader(int spender) {
    while (spenders_[spender].pool != spender)
      spender = spenders_[spender].pool = spenders_[spenders_[spender].pool].pool;
    return spender;
  }

  void enter(Vertex v) {
    nodes_[v].entered_in = round_;
    if (const int spender = nodes_[v].spender; spender >= 0) {
      enclosed_.push_back(v);
      result_.profit[v] -= width_;
      at_root_ = at_root_ || v == result_.root || spenders_[spender].reached_root;
    }
    for (std::size_t arc = links_.first_arc(v); arc < links_.first_arc(v + 1); ++arc) {
      if (!inside(links_.head(arc))) moat_.push_back(static_cast<std::uint32_t>(arc));
    }
    result_.work += links_.degree(v);
  }

  /// Takes in all that is free to come from, and returns the least reduced cost in the moat.
  std::int64_t collect_moat() {
    for (std::size_t i = 0; i < moat_.size() && !at_root_; ++i) {
      if (result_.reduced[moat_[i]] == 0 && !inside(links_.head(moat_[i])))
        enter(links_.head(moat_[i]));
    }
    result_.work += std::ssize(moat_);
    if (result_.work >= next_poll_) {
      next_poll_ = result_.work + 200000;
      stopped_ = stop_();
    }
    int least = kDearestArc;
    std::erase_if(moat_, [&](std::uint32_t arc) {
      if (at_root_ || inside(links_.head(arc))) return true;
      least = std::min(least, result_.reduced[arc]);
      return false;
    });
    return least;
  }

  bool join_pool(int index) {
    Spender& own = spenders_[index];
    if (own.last_inside < 0) return false;
    const int other_index = leader(own.last_inside);
    Spender& other = spenders_[other_index];
    if (other_index == index || !other.growing || other.unlimited != own.unlimited ||
        !inside(other.node))
      return false;
    for (Spender* spender : {&own, &other}) {
      if (spender->pooled == 0) spender->pooled = spender->unspent;
    }
    other.unspent += own.unspent;
    own.pool = other_index;
    return true;
  }

  /// Returns the size of the next moat, or 0 if there is none to pay for.
  std::size_t widen(int index, std::size_t most_arcs) {
    Spender& spender = spenders_[index];
    ++round_;
    width_ = 0;
    at_root_ = false;
    enclosed_.clear();
    moat_.clear();
    if (spender.team < 0) enter(spender.node);
    for (Vertex v = 0; spender.team >= 0 && v < graph_.node_count(); ++v) {
      if (graph_.team[v] == spender.team) enter(v);
    }
    std::int64_t step = collect_moat();
    if (!moat_.empty() && join_pool(index)) return 0;
    while (!moat_.empty() && moat_.size() <= most_arcs && !stopped_) {
      if (!spender.unlimited) step = std::min(step, spender.unspent);
      for (const std::uint32_t arc : moat_) result_.reduced[arc] -= static_cast<int>(step);
      width_ += step;
      spender.unspent -= step;
      if (!spender.unlimited && spender.unspent == 0) moat_.clear();
      step = collect_moat();
    }
    spender.growing = !moat_.empty();
    spender.reached_root = at_root_;
    // With no arc left to pay for, the rest goes to the roots inside. No other root can be joined.
    for (const Vertex v : enclosed_) {
      result_.profit[v] += width_ + (spender.growing ? 0 : spender.unspent);
      Spender& met = spenders_[nodes_[v].spender];
      if (spender.team < 0 && v != spender.node && met.unlimited == spender.unlimited)
        met.last_inside = index;
    }
    cut_off_ = cut_off_ || (spender.unlimited && !spender.growing && !at_root_);
    return moat_.size();
  }

  void settle(std::int64_t unspent) {
    const Vertex root = result_.root;
    if (root != kNoVertex) {
      result_.profit[root] = 0;
      for (int i = 0; i < std::ssize(spenders_); ++i) {
        const Spender& own = spenders_[i];
        const Spender& pool = spenders_[leader(i)];
        if (!pool.reached_root) continue;
        if (&own == &pool) result_.profit[root] += own.unspent;
        if (!own.unlimited)
          result_.forgone[own.node] =
              own.pooled == 0 ? own.unspent : std::min(own.pooled, pool.unspent);
      }
    }
    for (Vertex v = 0; v < graph_.node_count(); ++v) {
      const bool is_root = root == kNoVertex ? graph_.is_terminal(v) : v == root && !cut_off_;
      result_.profit[v] = is_root ? result_.profit[v] + unspent - cost(v) : -kInfinite;
      result_.most_profit = std::max(result_.most_profit, result_.profit[v]);
    }
  }

  const PrizeGraph& graph_;
  const Adjacency& links_;
  std::span<const Prices> prices_;
  const StopCheck& stop_;
  Ascent result_;
  std::vector<Node> nodes_;
  std::vector<Spender> spenders_;
  std::int64_t next_poll_ = 0;
  bool stopped_ = false;
  bool cut_off_ = false;

  // Of the current call of widen.
  int round_ = 0;
  std::int64_t width_ = 0;
  bool at_root_ = false;
  std::vector<Vertex> enclosed_;
  std::vector<std::uint32_t> moat_;
};

/// Lowers the labels along arcs. Those up to `limit` become exact, and the others stay above it.
bool spread_labels(const Adjacency& links, const std::vector<int>& cost, std::int64_t limit,
                   std::vector<std::int64_t>& label, const StopCheck& stop) {
  using Entry = std::pair<std::int64_t, Vertex>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> heap;
  for (Vertex v = 0; v < links.vertex_count(); ++v) {
    if (label[v] <= limit) heap.emplace(label[v], v);
  }
  std::vector<Vertex> level;
  for (std::size_t settled = 1; !heap.empty();) {
    const std::int64_t here = heap.top().first;
    if (here == label[heap.top().second]) level.push_back(heap.top().second);
    heap.pop();
    // Most reduced costs are zero, and need no heap.
    while (!level.empty()) {
      if (++settled % 16384 == 0 && stop()) return false;
      const Vertex u = level.back();
      level.pop_back();
      for (std::size_t arc = links.first_arc(u); arc < links.first_arc(u + 1); ++arc) {
        const Vertex v = links.head(arc);
        if (here + cost[arc] >= label[v] || here + cost[arc] > limit) continue;
        label[v] = here + cost[arc];
        cost[arc] == 0 ? level.push_back(v) : heap.emplace(label[v], v);
      }
    }
  }
  return true;
}

}  // namespace

Ascent ascend(const PrizeGraph& graph, std::span<const Prices> prices, Vertex root, Random& random,
              const StopCheck& stop) {
  return MoatGrower(graph, prices, root, stop).run(random);
}

PrizeGraph needed_part(const PrizeGraph& graph, const Ascent& ascent, std::int64_t profit,
                       const StopCheck& stop) {
  const Adjacency& links = graph.links;
  const Vertex n = graph.node_count();
  const bool rooted = ascent.root != kNoVertex;
  const std::int64_t slack = ascent.most_profit - profit;
  if (slack < 0) return {};
  const std::vector<int>& entering = ascent.reduced;
  std::vector<int> leaving(entering.size());
  std::vector<int> seen(n);
  for (std::size_t arc = 0; arc < leaving.size(); ++arc) {
    leaving[arc] = entering[links.first_arc(links.head(arc)) + seen[links.head(arc)]++];
  }

  // A node is of use if the way down to it from a root, and on to a terminal, leave enough profit.
  std::vector<std::int64_t> above(n);
  for (Vertex v = 0; v < n; ++v) above[v] = std::min(profit - ascent.profit[v], kInfinite);
  if (!spread_labels(links, leaving, 0, above, stop)) return graph;
  const auto usable = [&](Vertex v) {
    return above[v] <= 0 && (rooted || !graph.is_terminal(v) || ascent.profit[v] >= profit);
  };
  std::vector<std::int64_t> below(n);
  for (Vertex v = 0; v < n && graph.one_team; ++v)
    below[v] = graph.is_terminal(v) && usable(v) ? 0 : kInfinite;
  if (!spread_labels(links, entering, slack, below, stop)) return graph;

  std::vector<Fate> fates(n, Fate::dropped);
  for (Vertex v = 0; v < n; ++v) {
    if (usable(v) && above[v] + below[v] <= 0) fates[v] = Fate::kept;
    if (ascent.forgone[v] <= slack) continue;
    if (fates[v] == Fate::dropped) return {};
    fates[v] = Fate::required;
  }
  // With terminals for leaves and any of them for the root, an edge must serve in both directions.
  const bool both_ways = !rooted && graph.one_team;
  std::vector<Edge> edges;
  for (Vertex u = 0; u < n; ++u) {
    for (std::size_t arc = links.first_arc(u); arc < links.first_arc(u + 1); ++arc) {
      const Vertex v = links.head(arc);
      if (v < u) continue;
      const bool forth = above[u] + leaving[arc] + below[v] <= 0;
      const bool back = above[v] + entering[arc] + below[u] <= 0;
      if (both_ways ? forth && back : forth || back) edges.push_back({u, v});
    }
  }
  return part_of(graph, fates, std::move(edges));
}

}  // namespace minmove::connected
