#include "algorithms/heaviest_clique.hpp"

#include <algorithm>
#include <atomic>
#include <deque>
#include <mutex>
#include <numeric>

namespace minmove {
namespace {

using CliqueSteps = std::vector<CliqueColouring::Step>;

constexpr std::int64_t kCliqueNodesAlone = 4000;

/// A subgraph with its own numbering. Colouring works best with the densest core first.
struct CliqueSubgraph {
  std::vector<int> original;
  std::vector<std::int64_t> weights;
  BitGraph graph;
};

/// What the threads of one search share.
struct CliqueRecord {
  explicit CliqueRecord(const CliqueQuery& asked) : query(asked), weight(asked.floor) {}

  const CliqueQuery& query;
  std::atomic<std::int64_t> weight;
  std::atomic<std::int64_t> nodes{0};
  std::atomic<bool> cut_short{false};
  std::mutex reporting;
};

class CliqueBrancher {
 public:
  CliqueBrancher(const CliqueSubgraph& part, CliqueRecord& record)
      : part_(part), record_(record), poll_mask_(part.graph.vertex_count() > 512 ? 0 : 63) {}
  CliqueBrancher(const CliqueBrancher&) = delete;
  ~CliqueBrancher() { record_.nodes += nodes_; }

  /// Searches the cliques made of v and vertices of `open`.
  void branch(int v, const BitSet& open, std::int64_t weight = 0) {
    if (out_of_work()) return;
    if (levels_.size() == clique_.size()) levels_.emplace_back();
    Level& level = levels_[clique_.size()];
    clique_.push_back(part_.original[v]);
    weight += part_.weights[v];
    level.open = open;
    level.open &= part_.graph.around(v);
    level.open.remove(v);
    colouring_.order(part_.graph, level.open, part_.weights, record_.weight - weight, level.steps);
    if (level.steps.empty() && weight > record_.weight) report(weight);
    for (auto step = level.steps.rbegin(); step != level.steps.rend(); ++step) {
      if (weight + step->bound <= record_.weight || record_.cut_short) break;
      branch(step->vertex, level.open, weight);
      level.open.remove(step->vertex);
    }
    clique_.pop_back();
  }

 private:
  struct Level {
    BitSet open;
    CliqueSteps steps;
  };

  bool out_of_work() {
    const CliqueQuery& query = record_.query;
    if ((nodes_++ & poll_mask_) == 0 &&
        (record_.nodes + nodes_ > query.most_nodes || (query.stop && query.stop()))) {
      record_.cut_short = true;
    }
    return record_.cut_short;
  }

  void report(std::int64_t weight) {
    const std::lock_guard lock(record_.reporting);
    if (weight <= record_.weight) return;
    record_.query.found(clique_, weight);
    record_.weight = weight;
  }

  const CliqueSubgraph& part_;
  CliqueRecord& record_;
  std::int64_t poll_mask_;
  std::int64_t nodes_ = 0;
  CliqueColouring colouring_;
  std::deque<Level> levels_;
  std::vector<int> clique_;
};

/// Runs tasks in order, alone until the search proves hard. Returns the greatest ceiling of a task
/// that did not finish, or the record's weight.
std::int64_t run_clique_tasks(std::vector<std::int64_t> ceilings, CliqueRecord& record,
                              const std::function<void(std::size_t)>& task) {
  const auto run = [&](std::size_t i) {
    if (ceilings[i] <= record.weight || record.cut_short) return;
    task(i);
    if (!record.cut_short) ceilings[i] = 0;
  };
  std::size_t done = 0;
  while (done < ceilings.size() && record.nodes < kCliqueNodesAlone) run(done++);
  if (done < ceilings.size()) {
    parallel_for(ceilings.size() - done, record.query.threads,
                 [&](std::size_t i, int) { run(done + i); });
  }
  ceilings.push_back(record.weight);
  return *std::max_element(ceilings.begin(), ceilings.end());
}

CliqueOutcome search_whole_subgraph(const CliqueSubgraph& part, const CliqueQuery& query) {
  const BitSet all = part.graph.all();
  CliqueSteps steps;
  CliqueColouring().order(part.graph, all, part.weights, query.floor, steps);
  std::reverse(steps.begin(), steps.end());
  std::vector<std::int64_t> ceilings;
  for (const auto& step : steps) ceilings.push_back(step.bound);

  CliqueRecord record(query);
  const std::int64_t bound = run_clique_tasks(ceilings, record, [&](std::size_t i) {
    BitSet open = all;
    for (std::size_t earlier = 0; earlier < i; ++earlier) open.remove(steps[earlier].vertex);
    CliqueBrancher(part, record).branch(steps[i].vertex, open);
  });
  return {bound, record.nodes};
}

/// The reverse of removing a vertex of least degree again and again (Matula and Beck 1983).
std::vector<Vertex> densest_core_first(const Adjacency& graph) {
  const Vertex n = graph.vertex_count();
  std::vector<int> degree(n);
  std::vector<std::vector<Vertex>> buckets(n);
  for (Vertex v = 0; v < n; ++v) buckets[degree[v] = graph.degree(v)].push_back(v);
  std::vector<Vertex> order(n);
  for (int least = 0, left = n; left > 0;) {
    while (buckets[least].empty()) ++least;
    const Vertex v = buckets[least].back();
    buckets[least].pop_back();
    if (degree[v] != least) continue;
    degree[v] = -1;
    order[--left] = v;
    for (const Vertex u : graph.neighbours(v)) {
      if (degree[u] > 0) buckets[--degree[u]].push_back(u);
    }
    least = std::max(least - 1, 0);
  }
  return order;
}

CliqueSubgraph clique_subgraph(const Adjacency& graph, std::span<const std::int64_t> weights,
                               std::vector<Vertex> vertices) {
  const int size = static_cast<int>(vertices.size());
  CliqueSubgraph part{std::move(vertices), {}, BitGraph(size)};
  for (int i = 0; i < size; ++i) {
    part.weights.push_back(weights[part.original[i]]);
    for (int j = 0; j < i; ++j) {
      if (graph.adjacent(part.original[i], part.original[j])) part.graph.add_edge(i, j);
    }
  }
  return part;
}

}  // namespace

CliqueOutcome heaviest_clique(const BitGraph& graph, const BitSet& open,
                              std::span<const std::int64_t> weights, const CliqueQuery& query) {
  std::vector<std::pair<int, int>> by_degree;
  open.for_each([&](int v) { by_degree.emplace_back(-open.count_common(graph.around(v)), v); });
  std::sort(by_degree.begin(), by_degree.end());
  CliqueSubgraph part{{}, {}, BitGraph()};
  for (const auto& [degree, v] : by_degree) {
    part.original.push_back(v);
    part.weights.push_back(weights[v]);
  }
  part.graph = graph.induced(part.original);
  return search_whole_subgraph(part, query);
}

CliqueOutcome heaviest_clique(const Adjacency& graph, std::span<const std::int64_t> weights,
                              const CliqueQuery& query) {
  const std::vector<Vertex> order = densest_core_first(graph);
  const std::size_t n = order.size();
  std::vector<Vertex> rank(n);
  for (std::size_t i = 0; i < n; ++i) rank[order[i]] = static_cast<Vertex>(i);

  if (graph.edge_count() * 64 >= n * n) {
    CliqueSubgraph part{order, {}, BitGraph(graph.vertex_count())};
    for (const Vertex v : order) {
      part.weights.push_back(weights[v]);
      for (const Vertex u : graph.neighbours(v)) part.graph.add_edge(rank[u], rank[v]);
    }
    return search_whole_subgraph(part, query);
  }

  const auto last_of = [&](std::size_t i) {
    std::vector<Vertex> vertices{order[i]};
    for (const Vertex u : graph.neighbours(order[i])) {
      if (rank[u] < rank[order[i]]) vertices.push_back(u);
    }
    return vertices;
  };
  std::vector<std::int64_t> ceilings(n);
  for (std::size_t i = 0; i < n; ++i) {
    for (const Vertex v : last_of(i)) ceilings[i] += weights[v];
  }
  CliqueRecord record(query);
  const std::int64_t bound = run_clique_tasks(ceilings, record, [&](std::size_t i) {
    const CliqueSubgraph part = clique_subgraph(graph, weights, last_of(i));
    CliqueBrancher(part, record).branch(0, part.graph.around(0));
  });
  return {bound, record.nodes};
}

}  // namespace minmove
