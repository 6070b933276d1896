#include "algorithms/independent_kernel.hpp"

#include <algorithm>
#include <queue>
#include <utility>

namespace minmove {

IndependentKernel::IndependentKernel(const Adjacency& graph)
    : first_(graph.vertex_count()),
      degree_(graph.vertex_count()),
      alive_(graph.vertex_count(), 1),
      queued_(graph.vertex_count()),
      mark_(graph.vertex_count()) {
  pool_.reserve(3 * graph.edge_count());
  for (Vertex v = 0; v < size(); ++v) {
    first_[v] = pool_.size();
    degree_[v] = graph.degree(v);
    pool_.insert(pool_.end(), graph.neighbours(v).begin(), graph.neighbours(v).end());
    enqueue(v);
  }
  work_ = static_cast<std::int64_t>(pool_.size()) + size();
}

void IndependentKernel::enqueue(Vertex v) {
  if (degree_[v] <= 2) {
    thin_queue_.push_back(v);
  } else if (queued_[v] == 0) {
    queued_[v] = 1;
    thick_queue_.push_back(v);
  }
}

void IndependentKernel::remove(Vertex v) {
  alive_[v] = 0;
  for (const Vertex u : neighbours(v)) {
    const auto list = neighbours(u);
    const auto place = std::find(list.begin(), list.end(), v);
    work_ += 1 + (place - list.begin());
    *place = list.back();
    --degree_[u];
    enqueue(u);
  }
  degree_[v] = 0;
}

void IndependentKernel::take(Vertex v) {
  while (degree_[v] > 0) remove(neighbours(v).front());
  alive_[v] = 0;
  taken_.push_back(v);
}

void IndependentKernel::reduce(const StopCheck& stop) {
  while (!stopped_ && (!thin_queue_.empty() || !thick_queue_.empty())) {
    std::vector<Vertex>& queue = thin_queue_.empty() ? thick_queue_ : thin_queue_;
    const Vertex v = queue.back();
    queue.pop_back();
    queued_[v] = 0;
    if (alive_[v] != 0) reduce_at(v);
    if (++work_ < next_poll_) continue;
    next_poll_ = work_ + (1 << 18);
    stopped_ = stop && stop();
  }
}

void IndependentKernel::reduce_at(Vertex v) {
  if (degree_[v] > 2) {
    if (const Vertex u = wider_neighbour(v); u != kNoVertex) {
      remove(u);
    } else if (is_unconfined(v)) {
      remove(v);
    }
    return;
  }
  if (degree_[v] == 2) {
    Vertex a = neighbours(v)[0];
    Vertex b = neighbours(v)[1];
    if (degree_[a] > degree_[b]) std::swap(a, b);
    if (std::find(neighbours(a).begin(), neighbours(a).end(), b) == neighbours(a).end()) {
      fold(v);
      return;
    }
  }
  take(v);
}

void IndependentKernel::fold(Vertex centre) {
  const Fold step{centre, neighbours(centre)[0], neighbours(centre)[1]};
  folds_.push_back(step);
  scratch_.clear();
  mark_[centre] = ++stamp_;
  for (const Vertex end : {step.first_end, step.second_end}) {
    for (const Vertex u : neighbours(end)) {
      if (std::exchange(mark_[u], stamp_) != stamp_) scratch_.push_back(u);
    }
    remove(end);
  }
  first_[centre] = pool_.size();
  degree_[centre] = static_cast<std::uint32_t>(scratch_.size());
  pool_.insert(pool_.end(), scratch_.begin(), scratch_.end());
  // Each has just lost a neighbour, so its list has room.
  for (const Vertex u : scratch_) pool_[first_[u] + degree_[u]++] = centre;
  enqueue(centre);
}

Vertex IndependentKernel::wider_neighbour(Vertex v) {
  mark_[v] = ++stamp_;
  for (const Vertex u : neighbours(v)) mark_[u] = stamp_;
  for (const Vertex u : neighbours(v)) {
    auto misses_left = static_cast<std::int64_t>(degree_[u]) - degree_[v];
    for (const Vertex w : neighbours(u)) {
      ++work_;
      if (mark_[w] != stamp_) --misses_left;
      if (misses_left < 0) break;
    }
    if (misses_left >= 0) return u;
  }
  return kNoVertex;
}

// Supposes that every maximum set holds v, and grows a set S that they all must hold. A neighbour
// of exactly one member of S could replace that member unless it has a neighbour beyond N[S].
bool IndependentKernel::is_unconfined(Vertex v) {
  constexpr int kMostMembers = 8;
  const std::int64_t once = ++stamp_;
  const std::int64_t otherwise = ++stamp_;
  scratch_.clear();
  Vertex member = v;
  for (int members = 0; members < kMostMembers && member != kNoVertex; ++members) {
    mark_[member] = otherwise;
    for (const Vertex u : neighbours(member)) {
      if (mark_[u] < once) scratch_.push_back(u);
      mark_[u] = mark_[u] < once ? once : otherwise;
    }
    member = kNoVertex;
    for (const Vertex u : scratch_) {
      if (mark_[u] != once) continue;
      int beyond = 0;
      Vertex last = kNoVertex;
      for (const Vertex w : neighbours(u)) {
        ++work_;
        if (mark_[w] >= once) continue;
        last = w;
        if (++beyond == 2) break;
      }
      if (beyond == 0) return true;
      if (beyond == 1) member = last;
    }
  }
  return false;
}

void IndependentKernel::peel(const StopCheck& stop) {
  reduce(stop);
  std::priority_queue<std::pair<std::uint32_t, Vertex>> by_degree;
  for (Vertex v = 0; v < size() && !stopped_; ++v) {
    if (alive_[v] != 0) by_degree.emplace(degree_[v], v);
  }
  while (!by_degree.empty() && !stopped_) {
    const auto [degree, v] = by_degree.top();
    by_degree.pop();
    work_ += 8;
    if (alive_[v] == 0) continue;
    if (degree_[v] < degree) {
      by_degree.emplace(degree_[v], v);
    } else {
      remove(v);
      reduce(stop);
    }
  }
}

std::vector<IndependentKernel::Part> IndependentKernel::parts() const {
  std::vector<Part> found;
  std::vector<Vertex> index(size(), kNoVertex);
  std::vector<Edge> edges;
  for (Vertex root = 0; root < size(); ++root) {
    if (alive_[root] == 0 || index[root] != kNoVertex) continue;
    std::vector<Vertex> vertices{root};
    index[root] = 0;
    edges.clear();
    for (std::size_t next = 0; next < vertices.size(); ++next) {
      const auto here = static_cast<Vertex>(next);
      for (const Vertex u : neighbours(vertices[next])) {
        if (index[u] == kNoVertex) {
          index[u] = static_cast<Vertex>(vertices.size());
          vertices.push_back(u);
        }
        if (index[u] > here) edges.push_back({here, index[u]});
      }
    }
    Adjacency graph(static_cast<Vertex>(vertices.size()), edges);
    found.push_back({std::move(vertices), std::move(graph)});
  }
  return found;
}

std::vector<Vertex> IndependentKernel::lift(std::span<const Vertex> rest) const {
  std::vector<bool> chosen(size());
  for (const Vertex v : rest) chosen[v] = true;
  for (const Vertex v : taken_) chosen[v] = true;
  for (auto step = folds_.rbegin(); step != folds_.rend(); ++step) {
    const bool ends = chosen[step->centre];
    chosen[step->first_end] = chosen[step->second_end] = ends;
    chosen[step->centre] = !ends;
  }
  std::vector<Vertex> set;
  for (Vertex v = 0; v < size(); ++v) {
    if (chosen[v]) set.push_back(v);
  }
  return set;
}

}  // namespace minmove
