#include "goals/independent/hall_rows.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "algorithms/bipartite_matching.hpp"
#include "algorithms/disjoint_sets.hpp"
#include "algorithms/max_flow.hpp"
#include "goals/independent/packing_rows.hpp"

namespace minmove::independent {
namespace {

Row hall_row(const Knot& knot, std::span<const int> demands) {
  Row row{{}, 0, kUnbounded};
  std::vector<bool> chosen(knot.sites.size());
  for (const int demand : demands) {
    row.lower += knot.counts[demand];
    for (const Vertex v : knot.choices[demand]) chosen[v] = true;
  }
  for (Vertex v = 0; v < knot.links.vertex_count(); ++v) {
    if (chosen[v]) row.terms.push_back({v, 1});
  }
  return row;
}

/// Sets of demands whose choices have too little value, each set sharing no valued site with
/// others.
std::vector<std::vector<int>> short_demands(const Knot& knot, std::span<const double> values,
                                            const StopCheck& stop) {
  constexpr double kUnit = 1 << 16;
  const int site_count = knot.links.vertex_count();
  const int source = site_count + static_cast<int>(knot.counts.size());
  const int sink = source + 1;
  MaxFlow flow(sink + 1);
  for (Vertex v = 0; v < site_count; ++v) {
    if (values[v] > kWhole) flow.add_arc(v, sink, std::llround(std::ceil(values[v] * kUnit)));
  }
  for (int node = site_count; node < source; ++node) {
    flow.add_arc(source, node, std::llround(knot.counts[node - site_count] * kUnit));
    for (const Vertex v : knot.choices[node - site_count]) {
      if (values[v] > kWhole) flow.add_arc(node, v, MaxFlow::kUnlimited);
    }
  }
  if (!flow.solve(source, sink, MaxFlow::kUnlimited, stop)) return {};
  DisjointSets sets(source);
  for (int node = site_count; node < source; ++node) {
    if (!flow.on_source_side(node)) continue;
    for (const Vertex v : knot.choices[node - site_count]) {
      if (values[v] > kWhole) sets.unite(node, v);
    }
  }
  std::vector<std::vector<int>> found;
  for (std::vector<int>& nodes : sets.groups()) {
    if (!flow.on_source_side(nodes.back())) continue;
    std::erase_if(nodes, [&](int node) { return node < site_count; });
    for (int& node : nodes) node -= site_count;
    found.push_back(std::move(nodes));
  }
  return found;
}

}  // namespace

std::vector<Row> first_hall_rows(const Knot& knot, std::span<const Squeeze> squeezes) {
  std::vector<int> demands(knot.counts.size());
  std::iota(demands.begin(), demands.end(), 0);
  std::vector<Row> rows{hall_row(knot, demands)};
  for (const Squeeze& squeeze : squeezes) {
    demands.clear();
    for (const int demand : squeeze.demands) {
      const auto place = std::lower_bound(knot.demands.begin(), knot.demands.end(), demand);
      if (place == knot.demands.end() || *place != demand) continue;
      demands.push_back(static_cast<int>(place - knot.demands.begin()));
    }
    if (!demands.empty()) rows.push_back(hall_row(knot, demands));
  }
  return rows;
}

std::vector<Row> violated_hall_rows(const Knot& knot, std::span<const double> values, double margin,
                                    const StopCheck& stop) {
  std::vector<Row> rows;
  for (const std::vector<int>& demands : short_demands(knot, values, stop)) {
    Row row = hall_row(knot, demands);
    double total = 0;
    for (const Term term : row.terms) total += values[term.index];
    if (total < row.lower - margin) rows.push_back(std::move(row));
  }
  return rows;
}

std::vector<Seat> seat_on(const Knot& knot, std::span<const Vertex> held, const StopCheck& stop) {
  std::vector<bool> is_held(knot.sites.size());
  for (const Vertex v : held) is_held[v] = true;
  BipartiteGraph graph(knot.links.vertex_count());
  std::vector<int> demand_of_pebble;
  for (std::size_t demand = 0; demand < knot.counts.size(); ++demand) {
    for (int pebble = 0; pebble < knot.counts[demand]; ++pebble) {
      demand_of_pebble.push_back(knot.demands[demand]);
      graph.add_left();
      for (const Vertex v : knot.choices[demand]) {
        if (is_held[v]) graph.add_edge(v);
      }
    }
  }
  const Matching matching = maximum_matching(graph, {}, stop);
  std::vector<Seat> seats;
  for (int pebble = 0; pebble < graph.left_count(); ++pebble) {
    const int v = matching.right_of_left[pebble];
    if (v != kUnmatched) seats.push_back({demand_of_pebble[pebble], knot.sites[v]});
  }
  return seats;
}

}  // namespace minmove::independent
