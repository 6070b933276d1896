#include "goals/independent/region.hpp"

#include <algorithm>
#include <utility>

namespace minmove::independent {

Region::Region(const Crowd& crowd, std::span<const int> movers, std::vector<Vertex> sorted_vertices)
    : vertices(std::move(sorted_vertices)), exit_length(vertices.size(), kInfinite) {
  const auto index_of = [&](Vertex v) {
    const auto place = std::lower_bound(vertices.begin(), vertices.end(), v);
    const bool inside = place != vertices.end() && *place == v;
    return inside ? static_cast<Vertex>(place - vertices.begin()) : kNoVertex;
  };
  std::vector<Edge> edges;
  std::vector<Length> lengths;
  for (Vertex v = 0; v < size(); ++v) {
    is_site.push_back(crowd.is_site(vertices[v]));
    crowd.travel().for_each_arc(vertices[v], [&](Vertex neighbour, Length length) {
      const Vertex u = index_of(neighbour);
      if (u == kNoVertex) exit_length[v] = std::min(exit_length[v], length);
      if (u < v) return;
      edges.push_back({v, u});
      lengths.push_back(length);
    });
  }
  travel = Adjacency(size(), edges, lengths);
  for (const int mover : movers) starts.push_back(index_of(crowd.starts()[mover]));
}

std::optional<std::vector<Trip>> trips_to(const Region& region, const Adjacency& links,
                                          std::span<const Vertex> held, const StopCheck& stop) {
  std::vector<bool> open = region.is_site;
  const auto block_around = [&](Vertex v) {
    for (const Vertex u : links.neighbours(v)) open[u] = false;
  };
  for (const Vertex v : held) block_around(v);
  const std::function<bool(Vertex)> is_open = [&](Vertex v) -> bool { return open[v]; };
  MinCostFlow flow(region.travel);
  for (const Vertex start : region.starts) {
    const Vertex end = flow.send(start, is_open, stop);
    if (end == kNoVertex) return std::nullopt;
    open[end] = false;
    block_around(end);
  }
  std::vector<Trip> trips = flow.take_trips(region.starts);
  for (Trip& trip : trips) trip.end = region.vertices[trip.end];
  return trips;
}

}  // namespace minmove::independent
