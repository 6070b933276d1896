#include "goals/connected/sum/median_bound.hpp"

#include <algorithm>
#include <utility>

#include "base/random.hpp"
#include "goals/connected/first_plan.hpp"

namespace minmove::connected {
namespace {

/// Below this many vertices times pebbles, all searches together take a few milliseconds.
constexpr std::size_t kQuickSurvey = 1'000'000;

/// The most that `count` of the pebbles save: the deepest stand k / 2, (k - 1) / 2, ... links away.
Cost most_saved(const Instance& instance, std::size_t count) {
  Cost links = 0;
  for (std::size_t i = 0; i < count; ++i) links += (instance.starts.size() - i) / 2;
  const Length span = instance.links.longest_span();
  return links > 0 && span > kInfinite / links ? kInfinite : links * span;
}

class DistanceSums {
 public:
  DistanceSums(const Instance& instance, int threads)
      : paths_(threads, PathSearch(instance.travel)),
        sums_(threads, std::vector<Length>(instance.vertex_count(), 0)) {}

  /// Returns the sums over all sources so far. If stopped they are too low, which is safe.
  const std::vector<Length>& add(std::span<const Vertex> sources, Search& search) {
    parallel_for(sources.size(), static_cast<int>(paths_.size()), [&](std::size_t i, int worker) {
      unsigned settled = 0;
      paths_[worker].run(sources.subspan(i, 1), kInfinite, [&](Vertex v, Length distance) {
        sums_[worker][v] += distance;
        return (settled++ & 4095) != 0 || !search.stopped();
      });
    });
    for (std::size_t worker = 1; worker < sums_.size(); ++worker) {
      for (std::size_t v = 0; v < sums_[0].size(); ++v) {
        sums_[0][v] += std::exchange(sums_[worker][v], 0);
      }
    }
    return sums_[0];
  }

 private:
  std::vector<PathSearch> paths_;
  std::vector<std::vector<Length>> sums_;
};

}  // namespace

std::vector<Cost> centroid_bounds(const Instance& instance, Search& search) {
  std::vector<Cost> bounds(instance.vertex_count(), kInfinite);
  const bool spans_limited = instance.links.longest_span() < kInfinite;
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    if (!instance.may_end_on(v)) continue;
    if (!spans_limited || instance.reachable(v, instance.starts[0])) bounds[v] = 0;
  }
  if (!spans_limited) return bounds;

  std::vector<Vertex> starts = instance.starts;
  Random(search.seed()).shuffle(starts);
  const std::size_t k = starts.size();
  const bool quick = k * bounds.size() < kQuickSurvey;
  DistanceSums distances(instance, quick ? 1 : std::min(search.threads(), 8));
  for (std::size_t done = 0; done < k && !search.stopped();) {
    const std::size_t batch = quick ? k : std::min(k - done, std::max<std::size_t>(done, 16));
    const std::vector<Length>& sums = distances.add(std::span(starts).subspan(done, batch), search);
    done += batch;
    const Cost saved = most_saved(instance, done);
    Vertex median = kNoVertex;
    for (Vertex v = 0; v < instance.vertex_count(); ++v) {
      if (bounds[v] == kInfinite) continue;
      bounds[v] = std::max(bounds[v], sums[v] - saved);
      if (median == kNoVertex || sums[v] < sums[median]) median = v;
    }
    search.raise_bound(*std::min_element(bounds.begin(), bounds.end()), "median-bound");
    if (median == kNoVertex) break;
    offer_plan_around(instance, search, median);
    const Length mean_distance = sums[median] / static_cast<Length>(done);
    if (2 * mean_distance < most_saved(instance, k) / static_cast<Cost>(k)) break;
  }
  return bounds;
}

}  // namespace minmove::connected
