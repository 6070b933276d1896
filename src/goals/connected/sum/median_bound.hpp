#pragma once

#include <vector>

#include "search/search.hpp"

namespace minmove::connected {

/// For each vertex, a lower bound on the plans whose centroid it is: the vertex that splits a
/// spanning tree of the k pebbles into branches of at most k / 2.
///
/// A pebble j links away from the centroid travels at most j link spans less than its distance to
/// the centroid, and those j sum to at most k^2 / 4. One shortest-path search for each pebble, in
/// linear memory. Any subset of the pebbles gives a bound too, so it raises the search's bound and
/// offers plans around the median as it goes, and quits early where links span too far to tell.
std::vector<Cost> centroid_bounds(const Instance& instance, Search& search);

/// The same bound from a few searches in all. Two pebbles together are at least as far from the
/// centroid as from each other, so it pairs far pebbles greedily, by the distances that landmarks
/// prove. The links must have a finite span, and the pebbles one component.
void bound_by_pairs(const Instance& instance, Search& search);

}  // namespace minmove::connected
