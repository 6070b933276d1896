#include "goals/cut/scout.hpp"

#include <algorithm>
#include <cmath>

#include "algorithms/vertex_cut.hpp"

namespace minmove::cut {

Scout::Scout(const Part& part, std::uint64_t seed)
    : part_(part), random_(seed), search_(*part.graph) {}

std::optional<std::vector<Vertex>> Scout::propose(CutOracle& oracle, const StopCheck& stop) {
  constexpr int kSamples = 12;
  const int thinning = 4 << random_.below(5);
  std::vector<double> distances(part_.vertex_count());
  std::vector<Vertex> sample(1 + part_.pebble_count() / thinning);
  for (int i = 0; i < kSamples; ++i) {
    for (Vertex& v : sample) v = part_.starts[random_.below(part_.pebble_count())];
    unsigned steps = 0;
    search_.run(sample, kInfinite, [&](Vertex v, Length distance) {
      distances[v] += static_cast<double>(distance);
      return ++steps % 16384 != 0 || !stop();
    });
    if (stop()) return std::nullopt;
  }
  // Coarse weights do, and they keep the flows short.
  constexpr double kLevels = 1000;
  const double step = (1 + *std::max_element(distances.begin(), distances.end())) / kLevels;
  const Length limit = std::min<Length>(static_cast<Length>(kLevels) * (part_.pebble_count() + 1),
                                        VertexCutFinder::kMostWeight / part_.vertex_count());
  std::vector<Length> weights(part_.vertex_count());
  for (Vertex v = 0; v < part_.vertex_count(); ++v) {
    if (part_.ground[v] == Ground::held) continue;
    weights[v] = part_.is_open(v) ? 1 + static_cast<Length>(distances[v] / step) : limit;
  }
  Cut cut;
  oracle.enter(nullptr);
  if (oracle.lightest(weights, limit, cut, stop) >= limit || stop()) return std::nullopt;
  keep_open(part_, cut.vertices);
  return std::move(cut.vertices);
}

std::vector<Vertex> Scout::outside(const std::vector<Vertex>& cut, std::vector<Vertex> centres,
                                   std::size_t size) const {
  std::vector<bool> inside(part_.vertex_count());
  for (const Vertex v : centres) inside[v] = true;
  for (std::size_t next = 0; next < centres.size() && centres.size() < size; ++next) {
    for (const Vertex v : part_.graph->neighbours(centres[next])) {
      if (!inside[v]) centres.push_back(v);
      inside[v] = true;
    }
  }
  for (const Vertex v : cut) inside[v] = true;
  std::vector<Vertex> banned;
  for (Vertex v = 0; v < part_.vertex_count(); ++v) {
    if (part_.is_open(v) && !inside[v]) banned.push_back(v);
  }
  return banned;
}

std::vector<Vertex> Scout::outside_band(const std::vector<Vertex>& cut) {
  return outside(cut, cut, cut.size() * (std::size_t{8} << random_.below(4)));
}

std::vector<Vertex> Scout::outside_window(const std::vector<Vertex>& cut) {
  if (cut.empty()) return outside_band(cut);
  return outside(cut, {cut[random_.below(cut.size())]}, std::size_t{250} << random_.below(5));
}

}  // namespace minmove::cut
