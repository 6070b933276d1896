#include "goals/connected/max/dense_links.hpp"

#include <algorithm>
#include <numeric>

#include "base/random.hpp"
#include "goals/connected/max/arena.hpp"
#include "goals/connected/max/first_bounds.hpp"
#include "goals/connected/max/outline.hpp"
#include "goals/connected/max/radius_search.hpp"

namespace minmove::connected::bottleneck {
namespace {

constexpr std::size_t kMostComputedLinks = std::size_t{1} << 22;
constexpr double kSampledDegree = 40;
constexpr std::int64_t kFirstRoundSteps = 100'000'000;
constexpr int kDenseRounds = 30;

/// On unit lengths, k - 1 links of the range are a tree of the travel graph with few vertices.
void bound_by_travel_tree(const Instance& instance, std::int64_t most_steps, Search& search) {
  const Length span = instance.links.longest_span();
  if (!instance.travel.unit_lengths() || span >= kMostWeight / instance.pebble_count()) return;
  SiteGraph graph{std::vector<Vertex>(instance.vertex_count()), instance.travel};
  std::iota(graph.vertices.begin(), graph.vertices.end(), 0);
  Outline outline(instance, graph, search,
                  static_cast<Weight>((instance.pebble_count() - 1) * span + 1));
  while (outline.next_steps() < most_steps && outline.refine()) {
  }
}

std::vector<Vertex> without_repeats(std::vector<Vertex> vertices) {
  std::sort(vertices.begin(), vertices.end());
  vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
  return vertices;
}

/// The starts, the best plan's ends, some vertices near those, and a thin sample of all others.
std::vector<Vertex> sampled_vertices(const Instance& instance, const Search& search, double density,
                                     Random& random) {
  const std::vector<Vertex> ends = without_repeats(search.best_plan().ends);
  std::vector<Vertex> sample = instance.starts;
  sample.insert(sample.end(), ends.begin(), ends.end());
  const double count = density * instance.vertex_count();
  for (int i = 0; i < count; ++i) sample.push_back(random.below(instance.vertex_count()));
  PathSearch paths(instance.travel);
  const double per_end = std::min(kSampledDegree, 4000.0 / static_cast<double>(ends.size() + 1));
  const double chance = 1.0 / (1 << random.below(4));
  for (const Vertex end : ends) {
    int taken = 0;
    paths.run({&end, 1}, kInfinite, [&](Vertex v, Length) {
      if (!random.chance(chance)) return true;
      sample.push_back(v);
      return ++taken < per_end;
    });
  }
  return without_repeats(std::move(sample));
}

double first_density(const Instance& instance, Random& random) {
  constexpr int kSamples = 8;
  LinkFinder links(instance.links);
  double degree = 1;
  for (int i = 0; i < kSamples; ++i) {
    degree +=
        static_cast<double>(links.of(random.below(instance.vertex_count())).size()) / kSamples;
  }
  return std::min(kSampledDegree / degree, 1.0);
}

/// Returns false if the vertices are too many.
bool search_vertices(const Instance& instance, std::vector<Vertex> vertices,
                     const RadiusScope& scope, Search& search) {
  if (!Arena::fits(instance, vertices.size(), scope.radius)) return false;
  auto graph = link_sites(instance, std::move(vertices), search.stop_check());
  if (graph) search_radii(instance, std::move(*graph), scope, search);
  return graph.has_value();
}

}  // namespace

std::optional<SiteGraph> link_sites(const Instance& instance, std::vector<Vertex> vertices,
                                    const StopCheck& stop) {
  std::erase_if(vertices, [&](Vertex v) { return !instance.may_end_on(v); });
  const Adjacency* stored = instance.links.stored();
  if (stored && static_cast<Vertex>(vertices.size()) == instance.vertex_count()) {
    return SiteGraph{std::move(vertices), *stored};
  }
  const std::size_t most = stored ? stored->edge_count() : kMostComputedLinks;
  auto links = LinkFinder(instance.links).among(vertices, most, stop);
  if (!links) return std::nullopt;
  return SiteGraph{std::move(vertices), std::move(*links)};
}

void search_dense_links(const Instance& instance, Search& search) {
  offer_first_bounds(instance, search);
  Random random(search.seed());
  double density = first_density(instance, random);
  const std::vector<Vertex> starts = without_repeats(instance.starts);
  PathSearch paths(instance.travel);
  const auto highest = [&] {
    return std::min(search.best_cost() - 1, instance.travel.total_length());
  };
  Cost too_wide = kInfinite;
  for (int round = 0; round < kDenseRounds && search.bound() <= highest() && !search.stopped();
       ++round) {
    const std::int64_t steps = kFirstRoundSteps << (round / 2);
    std::vector<Vertex> sample = sampled_vertices(instance, search, density, random);
    if (!search_vertices(instance, std::move(sample), {highest(), false, steps}, search))
      density /= 2;
    if (round % 4 == 0) bound_by_travel_tree(instance, 8 * steps, search);
    if (search.stopped() || search.bound() >= too_wide) continue;

    const Cost radius = too_wide > highest() ? highest() : (search.bound() + too_wide) / 2;
    const auto ball = paths.ball(starts, radius);
    if (!search_vertices(instance, without_repeats({ball.begin(), ball.end()}),
                         {radius, true, steps}, search)) {
      too_wide = radius;
    }
  }
}

}  // namespace minmove::connected::bottleneck
