#include "paper_recurrences.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>
#include <vector>

#include "base/vectorised.hpp"

namespace minmove::bench {
namespace {

using Table = std::vector<Length>;

/// result[h] = the least a[z] + b[h - z].
MINMOVE_VECTORISED Table distribute(const Table& a, const Table& b) {
  Table result(a.size(), kInfinite);
  for (std::size_t z = 0; z < a.size(); ++z) {
    const Length base = a[z];
    const Length* __restrict from = b.data();
    Length* __restrict to = result.data() + z;
    for (std::size_t i = 0, count = a.size() - z; i < count; ++i) {
      to[i] = std::min(to[i], base + from[i]);
    }
  }
  return result;
}

/// The paper's MIN[i, .] from MIN[i - 1, .], which is empty before the first child.
void add_child(Table& children, Table child) {
  children = children.empty() ? std::move(child) : distribute(children, child);
}

class PaperSolver {
 public:
  explicit PaperSolver(const Problem& problem)
      : graph_(problem.graph),
        k_(static_cast<int>(problem.starts.size())),
        is_sum_(problem.minimize == Measure::sum),
        on_(graph_.vertex_count(), 0),
        below_(on_),
        size_(on_),
        parent_(on_),
        removed_(on_.size(), false),
        emptying_(on_.size()),
        children_(on_.size()),
        vacant_children_(on_.size()) {
    for (const Vertex start : problem.starts) ++on_[start];
  }

  Length connected() {
    Length best = kInfinite;
    // A vertex of each remaining tree, and the cost of having brought all pebbles into it.
    std::vector<std::pair<Vertex, Length>> trees{{0, 0}};
    while (!trees.empty()) {
      const auto [entrance, paid] = trees.back();
      trees.pop_back();
      const Vertex root = centroid(entrance);
      best = std::min(best, paid + connected_at(root));
      removed_[root] = true;
      for (const Vertex v : graph_.neighbours(root)) {
        if (removed_[v]) continue;
        const int outside = k_ - below_[v];
        if (is_sum_) on_[v] += outside;
        trees.emplace_back(v, is_sum_ ? paid + emptying_[root] - k_ - emptying_[v] + outside : 0);
      }
    }
    return best;
  }

  Length independent() {
    root_at(0);
    for (auto u = order_.rbegin();; ++u) {
      Table vacant = take(children_[*u]), either = take(vacant_children_[*u]);
      const Length entry = is_sum_ || on_[*u] > 0 ? 0 : 1;
      for (int j = k_; j >= 0; --j) {
        const Length crossing = is_sum_ ? std::abs(below_[*u] - j) : 0;
        vacant[j] += crossing;
        either[j] = std::min(vacant[j], j > 0 ? either[j - 1] + entry + crossing : kInfinite);
      }
      if (*u == 0) return std::min(either[k_], kInfinite);
      add_child(children_[parent_[*u]], std::move(either));
      add_child(vacant_children_[parent_[*u]], std::move(vacant));
    }
  }

 private:
  void root_at(Vertex root) {
    order_.assign(1, root);
    parent_[root] = kNoVertex;
    for (std::size_t next = 0; next < order_.size(); ++next) {
      const Vertex u = order_[next];
      below_[u] = on_[u];
      size_[u] = 1;
      for (const Vertex v : graph_.neighbours(u)) {
        if (v == parent_[u] || removed_[v]) continue;
        parent_[v] = u;
        order_.push_back(v);
      }
    }
    for (std::size_t i = order_.size() - 1; i > 0; --i) {
      below_[parent_[order_[i]]] += below_[order_[i]];
      size_[parent_[order_[i]]] += size_[order_[i]];
    }
  }

  Vertex centroid(Vertex entrance) {
    root_at(entrance);
    return *std::find_if(order_.rbegin(), order_.rend(),
                         [&](Vertex v) { return size_[v] > size_[entrance] / 2; });
  }

  /// A leaf's children hold no pebble.
  Table take(Table& children) const {
    if (!children.empty()) return std::exchange(children, {});
    Table none(k_ + 1, kInfinite);
    none[0] = 0;
    return none;
  }

  Table connected_sum_table(Vertex u) {
    Table table = take(children_[u]);
    Length least = table[0];
    emptying_[u] = table[0] += below_[u];
    for (int j = 1; j <= k_; ++j) {
      least = std::min(least, std::exchange(table[j], std::abs(below_[u] - j) + least));
    }
    return table;
  }

  Table connected_num_table(Vertex u) {
    Table table(k_ + 1, kInfinite);
    for (int z = 1; z <= k_; ++z) table[z] = std::max(z - on_[u], 0);
    if (size_[u] > 1) table = distribute(table, take(children_[u]));
    table[0] = 0;
    return table;
  }

  /// OPT[root, k].
  Length connected_at(Vertex root) {
    root_at(root);
    for (auto u = order_.rbegin();; ++u) {
      Table table = is_sum_ ? connected_sum_table(*u) : connected_num_table(*u);
      if (*u == root) return table[k_];
      add_child(children_[parent_[*u]], std::move(table));
    }
  }

  const Graph& graph_;
  int k_;
  bool is_sum_;
  std::vector<int> on_;     ///< The paper's phi.
  std::vector<int> below_;  ///< Its eta.
  std::vector<int> size_;
  std::vector<Vertex> parent_;
  std::vector<Vertex> order_;
  std::vector<bool> removed_;
  std::vector<Length> emptying_;  ///< OPT[u, 0] for `sum`.
  std::vector<Table> children_;
  std::vector<Table> vacant_children_;
};

}  // namespace

Length paper_optimum(const Problem& problem) {
  PaperSolver solver(problem);
  return problem.goal == Goal::connected ? solver.connected() : solver.independent();
}

}  // namespace minmove::bench
