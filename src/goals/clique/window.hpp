#pragma once

#include <span>
#include <vector>

#include "algorithms/bit_graph.hpp"
#include "graph/distance_table.hpp"
#include "search/search.hpp"

namespace minmove::clique {

inline constexpr std::string_view kExactName = "clique-search";

/// Pebbles that a plan may treat alike: those on one vertex, or each alone under `distinct`.
struct Stacks {
  explicit Stacks(const Instance& instance);
  int count() const { return static_cast<int>(starts.size()); }

  std::vector<Vertex> starts;
  std::vector<int> sizes;
  std::vector<int> first_pebble;
  std::vector<int> of_pebble;
};

/// A few thousand vertices with their links and, once priced, what it costs each stack to end on
/// each of them.
struct Window {
  /// Returns false if stopped.
  bool price(const Instance& instance, Search& search);
  std::span<const Cost> prices_at(int v) const { return prices.row(v); }

  const Stacks& stacks;
  std::vector<Vertex> vertices;
  BitGraph links;
  DistanceTable prices;
};

/// One search of the cliques that consist of an anchor and some of its candidates. A larger clique
/// is never worse, since no vertex of it has to be used; so only maximal ones matter.
class Visit {
 public:
  Visit(const Instance& problem, const Window& place, Search& shared, std::int64_t work)
      : instance(problem), window(place), search(shared), work_left_(work) {}

  /// Charges for work, in table entries, and says whether to go on.
  bool spend(std::int64_t work);
  std::int64_t work_left() const { return work_left_; }
  void give_up() { work_left_ = -1; }
  bool gave_up() const { return work_left_ < 0; }

  /// Sends each stack to its cheapest vertex of `clique`, and offers that plan if it is better.
  void offer_cheapest(std::span<const int> clique);
  void offer(std::span<const int> end_of_stack);

  const Instance& instance;
  const Window& window;
  Search& search;

 private:
  std::int64_t work_left_;
};

// `open` holds the anchor and vertices linked to it. Each search returns a lower bound on the plans
// inside `open` that beat the best one, and kInfinite if it ran to its end.

/// For `sum` and `num` with stacking. What a vertex saves is submodular, so a colouring bounds the
/// savings of a clique. A second bound charges each stack its second-cheapest price and credits the
/// difference to its cheapest vertex, which leaves a maximum-weight clique problem.
Cost search_least_total(Visit& visit, const BitSet& open);

/// For `max` with stacking: bisection over the radius, for a clique that meets every stack's ball.
/// It branches on the smallest ball and drops vertices that are linked to nothing in it.
Cost search_least_radius(Visit& visit, const BitSet& open);

/// For `distinct`. An assignment that ignores the links is the bound, and the search branches on a
/// vertex that it uses against them.
Cost search_distinct(Visit& visit, const BitSet& open);

/// Drops vertices with too few links to lie in a clique of `size`; false if there can be none.
bool may_hold_clique(const BitGraph& links, BitSet& open, int size);

}  // namespace minmove::clique
