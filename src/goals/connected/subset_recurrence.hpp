#pragma once

#include <cstdint>
#include <limits>

#include "search/method.hpp"

namespace minmove::connected {

/// The optimum of `connected` for few pebbles, under any measure, links, fixed and avoided
/// vertices, by a recurrence over sets of pebbles like that of Dreyfus and Wagner (1971).
///
/// Let hang[S][v] be the least cost for the pebbles S to end so that they are connected once v is
/// occupied. Either S splits into two sets that hang on v, or one pebble of S stands on or next to
/// v and the others hang on it. That takes O(3^k n + 2^k m) time and O(2^k n) memory, where n
/// counts only the vertices that a plan better than the search's could use: so offer a plan first.
///
/// It settles the search, except that under `distinct` it may only raise the bound. Returns false,
/// having proven nothing, if stopped or if it would need more than 1 GiB or `most_steps` steps. A
/// step is one operation on 64 bytes, a nanosecond or two; declining is quick.
bool solve_by_subsets(const Instance& instance, Search& search,
                      std::int64_t most_steps = std::numeric_limits<std::int64_t>::max(),
                      int threads = 1);

Method subset_recurrence_method();

}  // namespace minmove::connected
