#include "goals/independent/hall_program.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "algorithms/bipartite_matching.hpp"
#include "algorithms/disjoint_sets.hpp"
#include "algorithms/max_flow.hpp"

namespace minmove::independent {
namespace {

/// The objective is the shortfall plus this, so that rows with room to spare still rank solutions.
constexpr int kSpare = 1;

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

HallProgram::HallProgram(const Knot& knot, std::span<const Squeeze> squeezes, std::uint64_t seed,
                         const StopCheck& stop)
    : knot_(&knot), packing_(knot.links), random_(seed) {
  IntegerProgram program;
  for (std::size_t v = 0; v < knot.sites.size(); ++v) {
    program.binaries.push_back(program.lp.add_column(0, 0, 1));
  }
  program.lp.add_column(1, 0, kSpare + knot.pebble_count());
  packing_.add_first_rows(program.lp, stop);

  std::vector<int> demands(knot.counts.size());
  std::iota(demands.begin(), demands.end(), 0);
  program.lp.add_row(hall_row(demands));
  for (const Squeeze& squeeze : squeezes) {
    demands.clear();
    for (const int demand : squeeze.demands) {
      const auto place = std::lower_bound(knot.demands.begin(), knot.demands.end(), demand);
      if (place == knot.demands.end() || *place != demand) continue;
      demands.push_back(static_cast<int>(place - knot.demands.begin()));
    }
    if (!demands.empty()) program.lp.add_row(hall_row(demands));
  }

  program.cutoff = [this] { return met_ ? 0 : Cost{kSpare + 1}; };
  program.separate = [this](auto values, auto& cuts) { separate(values, cuts); };
  program.round = [this](auto values, int) { try_sites(packing_.round(values, random_)); };
  program.accept = [this](std::span<const double> values) {
    std::vector<Vertex> held;
    for (Vertex v = 0; v < knot_->links.vertex_count(); ++v) {
      if (values[v] > 0.5) held.push_back(v);
    }
    if (!stop_()) try_sites(held);
  };
  tree_.emplace(std::move(program));
}

Row HallProgram::hall_row(std::span<const int> demands) const {
  const Vertex site_count = knot_->links.vertex_count();
  Row row{{}, kSpare, kUnbounded};
  std::vector<bool> chosen(site_count);
  for (const int demand : demands) {
    row.lower += knot_->counts[demand];
    for (const Vertex v : knot_->choices[demand]) chosen[v] = true;
  }
  for (Vertex v = 0; v < site_count; ++v) {
    if (chosen[v]) row.terms.push_back({v, 1});
  }
  row.terms.push_back({site_count, 1});
  return row;
}

void HallProgram::separate(std::span<const double> values, std::vector<Row>& cuts) {
  constexpr double kLeastViolation = 0.01;
  packing_.separate(values, cuts, stop_);
  for (const std::vector<int>& demands : short_demands(*knot_, values, stop_)) {
    Row row = hall_row(demands);
    double total = 0;
    for (const Term term : row.terms) total += values[term.index];
    if (total < row.lower - kLeastViolation) cuts.push_back(std::move(row));
  }
}

void HallProgram::try_sites(std::span<const Vertex> held) {
  std::vector<bool> is_held(knot_->sites.size());
  for (const Vertex v : held) is_held[v] = true;
  BipartiteGraph graph(knot_->links.vertex_count());
  std::vector<int> demand_of_pebble;
  for (std::size_t demand = 0; demand < knot_->counts.size(); ++demand) {
    for (int pebble = 0; pebble < knot_->counts[demand]; ++pebble) {
      demand_of_pebble.push_back(knot_->demands[demand]);
      graph.add_left();
      for (const Vertex v : knot_->choices[demand]) {
        if (is_held[v]) graph.add_edge(v);
      }
    }
  }
  const Matching matching = maximum_matching(graph, {}, stop_);
  met_ = met_ || matching.covers_left();
  if (static_cast<std::size_t>(matching.size) <= seats_.size()) return;
  seats_.clear();
  for (int pebble = 0; pebble < graph.left_count(); ++pebble) {
    const int v = matching.right_of_left[pebble];
    if (v != kUnmatched) seats_.push_back({demand_of_pebble[pebble], knot_->sites[v]});
  }
}

Answer HallProgram::advance(std::int64_t iterations, const StopCheck& stop) {
  if (met_) return Answer::yes;
  stop_ = [&] { return met_ || (stop && stop()); };
  seats_.clear();
  tree_->advance(iterations, stop_);
  if (met_) return Answer::yes;
  return tree_->bound() > kSpare ? Answer::no : Answer::open;
}

}  // namespace minmove::independent
