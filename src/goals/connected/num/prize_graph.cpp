#include "goals/connected/num/prize_graph.hpp"

#include <algorithm>
#include <deque>
#include <functional>
#include <numeric>

namespace minmove::connected {
namespace {

bool any_edge(Vertex, Vertex) { return true; }

/// Numbers the classes of kept nodes that `usable` edges between `merges` nodes join.
template <class Kept, class Merges, class Usable = decltype(&any_edge)>
std::vector<Vertex> merging_image(const Adjacency& links, Kept kept, Merges merges,
                                  Usable usable = any_edge) {
  std::vector<Vertex> image(links.vertex_count(), kNoVertex);
  std::vector<Vertex> pending;
  for (Vertex v = 0, count = 0; v < links.vertex_count(); ++v) {
    if (image[v] != kNoVertex || !kept(v)) continue;
    image[v] = count++;
    if (merges(v)) pending.push_back(v);
    while (!pending.empty()) {
      const Vertex u = pending.back();
      pending.pop_back();
      for (const Vertex w : links.neighbours(u)) {
        if (image[w] != kNoVertex || !kept(w) || !merges(w) || !usable(u, w)) continue;
        image[w] = image[v];
        pending.push_back(w);
      }
    }
  }
  return image;
}

template <class Kept>
std::vector<Edge> edges_where(const Adjacency& links, Kept kept) {
  std::vector<Edge> edges;
  for (Vertex u = 0; u < links.vertex_count(); ++u) {
    for (const Vertex v : links.neighbours(u)) {
      if (u < v && kept(u, v)) edges.push_back({u, v});
    }
  }
  return edges;
}

std::vector<Edge> all_edges(const Adjacency& links) { return edges_where(links, any_edge); }

/// Node v becomes part of node image[v], or is dropped for kNoVertex.
PrizeGraph merge_nodes(const PrizeGraph& graph, std::span<const Vertex> image,
                       std::vector<Edge> edges, std::span<const Fate> fates = {}) {
  const Vertex count = image.empty() ? 0 : std::ranges::max(image) + 1;
  PrizeGraph merged;
  merged.plain = graph.plain;
  merged.one_team = graph.one_team;
  for (Edge& edge : edges) edge = {image[edge.u], image[edge.v]};
  std::erase_if(edges, [](Edge edge) { return edge.u == kNoVertex || edge.v == kNoVertex; });
  merged.links = Adjacency(count, edges);
  merged.prize.resize(count);
  merged.cost.resize(count);
  merged.team.resize(count);
  merged.is_required.resize(count);
  merged.first_place.resize(count + 1);
  for (Vertex v = 0; v < std::ssize(image); ++v) {
    if (image[v] == kNoVertex) continue;
    merged.prize[image[v]] += graph.prize[v];
    merged.cost[image[v]] += graph.cost[v];
    merged.team[image[v]] = graph.team[v];
    if (graph.is_required[v] || (!fates.empty() && fates[v] == Fate::required))
      merged.is_required[image[v]] = true;
    merged.first_place[image[v]] += graph.size(v);
  }
  std::partial_sum(merged.first_place.begin(), merged.first_place.end(),
                   merged.first_place.begin());
  merged.places.resize(merged.first_place.back());
  for (Vertex v = 0; v < std::ssize(image); ++v) {
    if (image[v] == kNoVertex) continue;
    for (const Vertex place : graph.places_of(v))
      merged.places[--merged.first_place[image[v]]] = place;
  }
  for (Vertex node = 0; node < count; ++node) {
    if (merged.is_terminal(node)) merged.terminals.push_back(node);
    if (merged.is_required[node]) merged.required.push_back(node);
  }
  return merged;
}

std::vector<char> components_with_room(const Instance& instance, const Ground& ground,
                                       const SpanningForest& parts) {
  std::vector<char> roomy(parts.component_count());
  std::vector<int> places(ground.teams.size());
  for (Vertex part = 0; part < parts.component_count(); ++part) {
    const auto members = std::span(parts.order)
                             .subspan(parts.component_begin[part], parts.component_begin[part + 1] -
                                                                       parts.component_begin[part]);
    std::size_t housed = 0;
    for (const Vertex v : members) {
      const int team = ground.team_of[v];
      if (++places[team] == (instance.distinct ? ground.teams[team].pebbles : 1)) ++housed;
    }
    for (const Vertex v : members) places[ground.team_of[v]] = 0;
    roomy[part] = housed == places.size() && std::ranges::all_of(ground.fixed, [&](Vertex v) {
                    return parts.component[v] == part;
                  });
  }
  return roomy;
}

class Simplifier {
 public:
  explicit Simplifier(const PrizeGraph& graph)
      : graph_(graph),
        links_(graph.links),
        dropped_(graph.node_count()),
        near_(graph.node_count()) {
    for (Vertex v = 0; v < graph.node_count(); ++v) {
      first_terminal_.push_back(static_cast<int>(terminals_.size()));
      for (const Vertex u : links_.neighbours(v)) {
        if (graph.is_terminal(u)) terminals_.push_back(u);
      }
    }
    first_terminal_.push_back(static_cast<int>(terminals_.size()));
  }

  void drop_replaceable(const StopCheck& stop) {
    std::deque<Vertex> pending(graph_.node_count());
    std::iota(pending.begin(), pending.end(), 0);
    std::vector<char> waiting(pending.size(), true);
    for (int step = 1; !pending.empty() && (step % 32 != 0 || !stop()); ++step) {
      const Vertex v = pending.front();
      pending.pop_front();
      waiting[v] = false;
      if (graph_.is_terminal(v) || !replaceable(v)) continue;
      dropped_[v] = true;
      for (const Vertex u : around_) {
        if (!std::exchange(waiting[u], true)) pending.push_back(u);
      }
    }
  }

  PrizeGraph result() const {
    std::vector<Edge> edges = edges_where(links_, [&](Vertex u, Vertex v) {
      return !dropped_[u] && !dropped_[v] && !share_terminal(u, v);
    });
    std::vector<int> degree(graph_.node_count());
    for (const Edge edge : edges) {
      ++degree[edge.u];
      ++degree[edge.v];
    }
    const auto kept = [&](Vertex v) { return !dropped_[v]; };
    const auto in_chain = [&](Vertex v) { return !graph_.is_terminal(v) && degree[v] == 2; };
    const auto chained = [&](Vertex u, Vertex v) { return !share_terminal(u, v); };
    return merge_nodes(graph_, merging_image(links_, kept, in_chain, chained), std::move(edges));
  }

 private:
  bool share_terminal(Vertex u, Vertex v) const {
    for (int i = first_terminal_[u]; i < first_terminal_[u + 1]; ++i) {
      for (int j = first_terminal_[v]; j < first_terminal_[v + 1]; ++j) {
        if (terminals_[i] == terminals_[j]) return true;
      }
    }
    return false;
  }

  /// Returns a test for being u, next to u, or next to a terminal that is next to u.
  auto joined_for_free(Vertex u) {
    near_[u] = ++stamp_;
    // A hub's links are not worth marking for the sake of a few tests.
    const bool marked = links_.degree(u) <= 8 * std::ssize(around_);
    for (const Vertex w : links_.neighbours(u).first(marked ? links_.degree(u) : 0))
      near_[w] = stamp_;
    return [this, u, marked](Vertex w) {
      return near_[w] == stamp_ || (!marked && links_.adjacent(u, w)) || share_terminal(u, w);
    };
  }

  /// Leaves v's remaining neighbours in around_. Each neighbour that one stand-in misses is used to
  /// rule out the others that miss it.
  bool replaceable(Vertex v) {
    around_.clear();
    for (const Vertex u : links_.neighbours(v)) {
      if (!dropped_[u]) around_.push_back(u);
    }
    if (around_.size() <= 1) return true;
    const Vertex pivot = std::ranges::min(around_, {}, [&](Vertex u) { return links_.degree(u); });
    stand_ins_.assign(1, pivot);
    std::ranges::copy(links_.neighbours(pivot), std::back_inserter(stand_ins_));
    std::erase_if(stand_ins_, [&](Vertex u) {
      return u == v || dropped_[u] || (!graph_.is_terminal(u) && graph_.cost[u] > graph_.cost[v]);
    });
    while (!stand_ins_.empty()) {
      const auto missed =
          std::ranges::find_if_not(around_, joined_for_free(stand_ins_[stand_ins_.size() / 2]));
      if (missed == around_.end()) return true;
      std::erase_if(stand_ins_, std::not_fn(joined_for_free(*missed)));
    }
    return false;
  }

  const PrizeGraph& graph_;
  const Adjacency& links_;
  std::vector<char> dropped_;
  std::vector<int> first_terminal_;
  std::vector<Vertex> terminals_;
  std::vector<Vertex> around_;
  std::vector<Vertex> stand_ins_;
  std::vector<std::int64_t> near_;
  std::int64_t stamp_ = 0;
};

}  // namespace

std::vector<Vertex> PrizeGraph::places_of(std::span<const Vertex> nodes) const {
  std::vector<Vertex> all;
  for (const Vertex node : nodes) std::ranges::copy(places_of(node), std::back_inserter(all));
  return all;
}

PrizeGraph part_of(const PrizeGraph& graph, std::span<const Fate> fates, std::vector<Edge> edges) {
  for (const Vertex v : graph.required) {
    if (fates[v] == Fate::dropped) return {};
  }
  const auto kept = [&](Vertex v) { return fates[v] != Fate::dropped; };
  const auto merges = [&](Vertex v) {
    return graph.plain && (graph.is_terminal(v) || fates[v] == Fate::required);
  };
  return merge_nodes(graph, merging_image(graph.links, kept, merges), std::move(edges), fates);
}

PrizeGraph with_fates(const PrizeGraph& graph, std::span<const Fate> fates) {
  return part_of(graph, fates, all_edges(graph.links));
}

PrizeGraph prize_graph(const Instance& instance, const Ground& ground, const StopCheck& stop) {
  PrizeGraph single;
  single.one_team = ground.teams.size() == 1;
  single.plain = single.one_team && ground.fixed.size() <= 1;
  single.prize = ground.stayers;
  for (const int stayers : ground.stayers) single.cost.push_back(stayers == 0 ? 1 : 0);
  single.team = ground.team_of;
  single.is_required.resize(ground.vertices.size());
  for (const Vertex v : ground.fixed) single.is_required[v] = true;
  single.first_place.resize(ground.vertices.size() + 1);
  std::iota(single.first_place.begin(), single.first_place.end(), 0);
  single.places = single.first_place;

  const SpanningForest parts = spanning_forest(ground.links);
  const std::vector<char> roomy = components_with_room(instance, ground, parts);
  const auto kept = [&](Vertex v) { return roomy[parts.component[v]] != 0; };
  const auto merges = [&](Vertex v) { return single.plain && single.is_terminal(v); };
  if (stop()) return {};
  const std::vector<Vertex> image = merging_image(ground.links, kept, merges);
  std::vector<Edge> edges = all_edges(ground.links);
  return stop() ? PrizeGraph() : merge_nodes(single, image, std::move(edges));
}

PrizeGraph simplified(PrizeGraph graph, const StopCheck& stop) {
  for (bool shrinking = graph.plain; shrinking && !stop();) {
    const std::size_t before = graph.links.edge_count();
    Simplifier simplifier(graph);
    simplifier.drop_replaceable(stop);
    if (stop()) break;
    graph = simplifier.result();
    shrinking = graph.links.edge_count() * 10 < before * 9;
  }
  return graph;
}

}  // namespace minmove::connected
