#include "goals/independent/packing_rows.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "base/min_heap.hpp"
#include "graph/structure.hpp"

namespace minmove::independent {
namespace {

constexpr double kLeastViolation = 0.02;
constexpr int kFewLinks = 8;
/// Beyond this, work that is quadratic in the degree is done for a sample only.
constexpr int kManyLinks = 64;

Row at_most(std::span<const Vertex> vertices, std::size_t most) {
  Row row;
  row.terms.reserve(vertices.size());
  for (const Vertex v : vertices) row.terms.push_back({v, 1});
  row.upper = static_cast<double>(most);
  return row;
}

/// Shortest odd closed walks among the fractional vertices; a link is as long as its slack.
class OddWalks {
 public:
  OddWalks(const Adjacency& links, std::span<const double> values)
      : links_(links),
        values_(values),
        distance_(2 * static_cast<std::size_t>(links.vertex_count()), kLongest),
        parent_(distance_.size()) {
    for (Vertex v = 0; v < links.vertex_count(); ++v) {
      open_.push_back(values[v] > kWhole && values[v] < 1 - kWhole);
    }
  }

  bool is_open(Vertex v) const { return open_[v]; }
  std::int64_t work() const { return work_; }

  /// A violated odd cycle near `root`, or nothing. Later searches leave the root out.
  std::vector<Vertex> cycle_from(Vertex root) {
    std::vector<Vertex> cycle;
    if (search(root)) cycle = first_odd_loop(root);
    for (const int node : seen_) distance_[node] = kLongest;
    open_[root] = false;
    return cycle;
  }

 private:
  static constexpr double kLongest = 1 - 2 * kLeastViolation;
  static constexpr double kHop = 1e-3;  ///< Prefers short cycles, whose rows are stronger.

  // Node 2v + p is vertex v after a walk of parity p.
  bool search(Vertex root) {
    heap_.clear();
    heap_.push(0, 2 * root);
    distance_[2 * root] = 0;
    seen_.assign(1, 2 * root);
    while (!heap_.empty()) {
      const auto [here, node] = heap_.pop();
      if (here > distance_[node]) continue;
      if (node == 2 * root + 1) return true;
      work_ += 4 + links_.degree(node / 2);
      for (const Vertex v : links_.neighbours(node / 2)) {
        const int next = 2 * v + 1 - node % 2;
        const double there = here + kHop + std::max(0.0, 1 - values_[node / 2] - values_[v]);
        if (!open_[v] || there >= distance_[next]) continue;
        seen_.push_back(next);
        distance_[next] = there;
        parent_[next] = node;
        heap_.push(there, next);
      }
    }
    return false;
  }

  // No node repeats on the path, so a vertex that does has changed parity.
  std::vector<Vertex> first_odd_loop(Vertex root) const {
    std::vector<Vertex> walk;
    for (int node = 2 * root + 1;; node = parent_[node]) {
      const auto earlier = std::find(walk.begin(), walk.end(), node / 2);
      if (earlier != walk.end()) return {earlier, walk.end()};
      walk.push_back(node / 2);
    }
  }

  const Adjacency& links_;
  std::span<const double> values_;
  std::vector<bool> open_;
  std::vector<double> distance_;
  std::vector<int> parent_;
  std::vector<int> seen_;
  MinHeap<double, int> heap_;
  std::int64_t work_ = 0;
};

}  // namespace

std::uint64_t hash_of(const Row& row) {
  auto hash = static_cast<std::uint64_t>(row.upper < kUnbounded ? row.upper : 1e9 + row.lower);
  for (const Term term : row.terms) hash += Random(term.index).next();
  return hash;
}

std::vector<double> snapped(std::span<const float> values) {
  std::vector<double> whole(values.begin(), values.end());
  for (double& value : whole) {
    if (value < 0.01 || value > 0.99) value = value < 0.5 ? 0 : 1;
  }
  return whole;
}

PackingRows::PackingRows(const Adjacency& links)
    : links_(&links), bipartite_(bipartition(links).has_value()), marked_(links.vertex_count()) {}

void PackingRows::join(std::vector<Vertex>& clique, Vertex v) {
  const auto linked = links_->neighbours(v);
  if (clique.empty()) {
    candidates_.assign(linked.begin(), linked.end());
  } else {
    for (const Vertex u : linked) marked_[u] = 1;
    std::erase_if(candidates_, [&](Vertex u) { return marked_[u] == 0; });
    for (const Vertex u : linked) marked_[u] = 0;
  }
  clique.push_back(v);
}

// Those linked to most other candidates go first, which keeps geometric cliques round.
void PackingRows::make_maximal(std::vector<Vertex>& clique) {
  std::vector<std::pair<int, Vertex>> ranked;
  for (const Vertex v : candidates_) marked_[v] = 1;
  for (const Vertex v : candidates_) {
    int shared = 0;
    for (const Vertex u : links_->neighbours(v)) shared += marked_[u];
    ranked.emplace_back(-shared, v);
  }
  std::sort(ranked.begin(), ranked.end());
  for (std::size_t i = 0; i < ranked.size(); ++i) {
    marked_[candidates_[i]] = 0;
    candidates_[i] = ranked[i].second;
  }
  while (!candidates_.empty()) join(clique, candidates_.front());
  std::sort(clique.begin(), clique.end());
}

std::vector<Row> PackingRows::first_rows(const StopCheck& stop) {
  std::vector<Row> rows;
  std::set<std::vector<Vertex>> known;
  std::vector<Vertex> clique;
  std::vector<int> covers(links_->vertex_count());
  const auto add_clique = [&](std::initializer_list<Vertex> seeds) {
    clique.clear();
    for (const Vertex seed : seeds) join(clique, seed);
    make_maximal(clique);
    for (const Vertex v : clique) ++covers[v];
    if (clique.size() == seeds.size() || known.insert(clique).second) {
      rows.push_back(at_most(clique, 1));
    }
  };
  for (Vertex v = 0; v < links_->vertex_count(); ++v) {
    const bool few = bipartite_ || links_->degree(v) <= kFewLinks;
    if ((!few || v % 256 == 0) && stop && stop()) break;
    if (!few) {
      if (links_->degree(v) <= kManyLinks || covers[v] < 2) add_clique({v});
      continue;
    }
    for (const Vertex u : links_->neighbours(v)) {
      if (u > v && bipartite_) {
        rows.push_back({{{v, 1}, {u, 1}}, -kUnbounded, 1});
      } else if (!bipartite_ && (u > v || links_->degree(u) > kFewLinks)) {
        add_clique({v, u});
      }
    }
  }
  return rows;
}

void PackingRows::separate_cliques(std::span<const double> values, std::vector<Row>& cuts,
                                   const StopCheck& stop) {
  std::set<std::vector<Vertex>> known;
  std::vector<Vertex> clique;
  std::vector<Vertex> used;
  std::vector<bool> tried(links_->vertex_count());
  const auto by_value = [&](Vertex a, Vertex b) { return values[a] < values[b]; };
  for (Vertex v = 0; v < links_->vertex_count(); ++v) {
    if (values[v] <= kWhole) continue;
    const bool many = links_->degree(v) > kManyLinks;
    if (many && tried[v] && values[v] < 0.5) continue;
    if ((many || !cuts.empty()) && stop && stop()) return;
    clique.clear();
    double total = 0;
    for (Vertex next = v; values[next] > kWhole;) {
      total += values[next];
      tried[next] = true;
      join(clique, next);
      if (candidates_.empty()) break;
      next = *std::max_element(candidates_.begin(), candidates_.end(), by_value);
    }
    if (total < 1 + kLeastViolation) continue;
    used = clique;
    std::sort(used.begin(), used.end());
    if (!known.insert(used).second) continue;
    make_maximal(clique);
    cuts.push_back(at_most(clique, 1));
  }
}

void PackingRows::separate_odd_cycles(std::span<const double> values, std::vector<Row>& cuts,
                                      const StopCheck& stop) const {
  // Among dense links, cycles cut off little.
  if (bipartite_ || is_dense()) return;
  OddWalks walks(*links_, values);
  std::vector<bool> covered(links_->vertex_count());
  std::set<std::vector<Vertex>> known;
  const std::int64_t most_work = 20'000 + 400 * std::int64_t{links_->vertex_count()};
  for (Vertex v = 0; v < links_->vertex_count() && walks.work() < most_work; ++v) {
    if (!walks.is_open(v) || covered[v]) continue;
    if (stop && stop()) return;
    std::vector<Vertex> cycle = walks.cycle_from(v);
    std::sort(cycle.begin(), cycle.end());
    if (cycle.empty() || !known.insert(cycle).second) continue;
    double total = 0;
    for (const Vertex u : cycle) {
      total += values[u];
      covered[u] = true;
    }
    Row row = at_most(cycle, cycle.size() / 2);
    if (total > row.upper + kLeastViolation) cuts.push_back(std::move(row));
  }
}

void PackingRows::separate(std::span<const double> values, std::vector<Row>& cuts,
                           const StopCheck& stop) {
  const std::size_t before = cuts.size();
  separate_cliques(values, cuts, stop);
  if (cuts.size() == before) separate_odd_cycles(values, cuts, stop);
}

std::array<std::vector<Vertex>, 2> PackingRows::rival_sets(Vertex site,
                                                           std::span<const double> values) {
  std::vector<Vertex> own;
  join(own, site);
  for (double weight = values[site]; weight < 0.5;) {
    double rivals = 0;
    for (const Vertex v : candidates_) {
      marked_[v] = 1;
      rivals += values[v];
    }
    Vertex best = kNoVertex;
    double best_product = weight * rivals;
    std::vector<Vertex> valued = candidates_;
    std::erase_if(valued, [&](Vertex v) { return values[v] <= kWhole; });
    for (std::size_t i = 0; i < valued.size(); i += 1 + valued.size() / kManyLinks) {
      const Vertex v = valued[i];
      double left = 0;
      for (const Vertex u : links_->neighbours(v)) left += marked_[u] * values[u];
      if ((weight + values[v]) * left <= best_product) continue;
      best_product = (weight + values[v]) * left;
      best = v;
    }
    for (const Vertex v : candidates_) marked_[v] = 0;
    if (best == kNoVertex) break;
    weight += values[best];
    join(own, best);
  }
  if (own.size() == 1) return {own, candidates_};
  // Others that are linked to all the rivals come for free.
  std::vector<Vertex> rivals = candidates_;
  own.clear();
  for (const Vertex v : rivals) join(own, v);
  return {candidates_, std::move(rivals)};
}

std::vector<Vertex> PackingRows::round(std::span<const double> values, Random& random) const {
  // Among equal values the set grows outwards from one vertex, so that it keeps one parity.
  const auto rank = [&](Vertex v) { return static_cast<int>(values[v] * 20 + 1) / 2; };
  std::vector<Vertex> order;
  for (Vertex v = 0; v < links_->vertex_count(); ++v) {
    if (values[v] > kWhole) order.push_back(v);
  }
  random.shuffle(order);
  std::stable_sort(order.begin(), order.end(),
                   [&](Vertex a, Vertex b) { return rank(a) > rank(b); });
  std::vector<bool> blocked(links_->vertex_count());
  std::vector<bool> queued(links_->vertex_count());
  std::vector<Vertex> chosen;
  std::vector<Vertex> queue;
  for (const Vertex root : order) {
    if (queued[root]) continue;
    queued[root] = true;
    queue.assign(1, root);
    for (std::size_t next = 0; next < queue.size(); ++next) {
      const Vertex v = queue[next];
      if (!blocked[v]) chosen.push_back(v);
      for (const Vertex u : links_->neighbours(v)) {
        if (!blocked[v]) blocked[u] = true;
        if (queued[u] || values[u] <= kWhole || rank(u) != rank(root)) continue;
        queued[u] = true;
        queue.push_back(u);
      }
    }
  }
  return chosen;
}

}  // namespace minmove::independent
