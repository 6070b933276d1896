#pragma once

#include <optional>
#include <vector>

#include "search/search.hpp"

namespace minmove::clique {

bool in_one_component(const Instance& instance);

/// The allowed vertices that some pebble can reach and that are linked to every fixed one, sorted.
/// Returns nothing if that alone proves the problem infeasible, or if stopped.
std::optional<std::vector<Vertex>> possible_ends(const Instance& instance, Search& search,
                                                 LinkFinder& links, std::string_view method);

/// For `num`. The pebbles that stay lie on a clique of starts, so the heaviest such clique, with a
/// start weighing its pebbles, gives a bound. It is the optimum unless the rule is `distinct` or
/// the pebbles lie in several components.
void keep_heaviest_clique(const Instance& instance, Search& search, LinkFinder& links,
                          const std::vector<Vertex>& ends, std::string_view method);

/// Any measure, links and side rules: narrows the map to a region, then searches its cliques.
void solve_exactly(const Instance& instance, Search& search);

}  // namespace minmove::clique
