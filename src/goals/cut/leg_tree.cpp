#include "goals/cut/leg_tree.hpp"

#include <algorithm>

#include "goals/cut/barrier_oracle.hpp"

namespace minmove::cut {
namespace {

// Any choice is sound, so a sample of the cells makes it.
std::vector<int> cheapest_sites(const Staffing& whole, std::span<const Vertex> vertices,
                                int breadth) {
  constexpr std::size_t kSamples = 48;
  const int count = static_cast<int>(whole.part().sites.size());
  breadth = std::min(breadth, count);
  std::vector<int> chosen;
  std::vector<std::pair<Cost, int>> offers(count);
  for (std::size_t i = 0; i < vertices.size(); i += 1 + vertices.size() / kSamples) {
    for (int site = 0; site < count; ++site) offers[site] = {whole.extra(vertices[i], site), site};
    std::nth_element(offers.begin(), offers.begin() + breadth, offers.end());
    for (int j = 0; j < breadth; ++j) chosen.push_back(offers[j].second);
  }
  std::sort(chosen.begin(), chosen.end());
  chosen.erase(std::unique(chosen.begin(), chosen.end()), chosen.end());
  return chosen;
}

// The last site holds the pebbles of all that are not listed, if there are any.
Part part_of_leg(const Part& whole, std::span<const Vertex> vertices, std::span<const int> sites) {
  Part part;
  part.graph =
      std::make_shared<Adjacency>(static_cast<Vertex>(vertices.size()), std::span<const Edge>());
  for (const Vertex v : vertices) part.ground.push_back(whole.ground[v]);
  const auto add_site = [&](int count) {
    part.sites.push_back({kNoVertex, part.pebble_count(), count});
    part.starts.resize(part.starts.size() + count, kNoVertex);
  };
  for (const int site : sites) add_site(whole.sites[site].count);
  if (sites.size() < whole.sites.size()) add_site(whole.pebble_count() - part.pebble_count());
  return part;
}

// Incomplete if stopped.
SiteDistances extras_of_leg(const Staffing& whole, const Part& part,
                            std::span<const Vertex> vertices, std::span<const int> sites,
                            const StopCheck& stop) {
  std::vector<int> column(whole.part().sites.size(), static_cast<int>(sites.size()));
  for (int i = 0; i < std::ssize(sites); ++i) column[sites[i]] = i;
  bool stopped = false;
  return {part, [&](Vertex v, std::span<Length> row) {
            stopped = stopped || (v % 1024 == 0 && stop());
            if (stopped || !part.is_open(v)) return;
            for (int site = 0; site < std::ssize(column); ++site)
              row[column[site]] = std::min(row[column[site]], whole.extra(vertices[v], site));
          }};
}

}  // namespace

LegTree::LegTree(const Staffing& whole, Corridor corridor, Cost cap, int breadth,
                 const StopCheck& stop)
    : vertices_(std::move(corridor.vertices)),
      sites_(cheapest_sites(whole, vertices_, breadth)),
      part_(part_of_leg(whole.part(), vertices_, sites_)),
      staffing_(part_, extras_of_leg(whole, part_, vertices_, sites_, stop)),
      cutoff_(cap),
      brancher_(staffing_, cap, barrier_oracles(part_, std::move(corridor.map))(),
                {[this] { return cutoff_; }, [this](const Placement& found) { keep(found); }},
                stop) {}

void LegTree::keep(const Placement& placement) {
  cutoff_ = placement.cost(Measure::sum);
  cut_ = placement.cut;
  for (Vertex& v : *cut_) v = vertices_[v];
}

bool LegTree::advance() {
  for (const std::int64_t end = expanded_ + 1 + expanded_ / 2; expanded_ < end && !is_solved();
       ++expanded_) {
    std::optional<Node> node = pool_.borrow();
    if (!node) return false;
    const Length lent = node->value;
    auto children = brancher_.expand(std::move(*node), cutoff_, [](Length) {});
    if (!children) return false;  // The node stays lent out, so no bound passes it.
    for (Node& child : *children) pool_.add(std::move(child));
    pool_.release(lent);
  }
  return true;
}

Cost LegTree::bound() const {
  const Length least = pool_.least_value();
  return least == kInfinite ? cutoff_ : std::min(cutoff_, brancher_.pricing().bound_of(least));
}

std::size_t LegTree::bytes() const {
  constexpr std::size_t kBesideTheTable = 300;
  return vertices_.size() * (sizeof(Length) * staffing_.distances().width() + kBesideTheTable) +
         pool_.bytes();
}

}  // namespace minmove::cut
