#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "minmove/result.hpp"

namespace minmove {

struct Options {
  std::string method = "auto";  ///< "auto", "paper" or a name from methods().
  double time_limit = 60;       ///< Seconds from the call.
  int threads = 0;              ///< 0 uses every core.
  std::uint64_t seed = 0;
  double gap = 0;  ///< Stop once 1 - lower_bound / cost is proven to be at most this.
  bool paths = false;
  std::vector<Vertex> start_from;  ///< The ends of a valid plan; the result is never worse.

  /// Called on improvements and about ten times a second, from any of the search's threads but
  /// never from two at once. Returning false stops the search.
  std::function<bool(const Progress&)> on_progress;
  /// The search stops when this becomes true. A signal handler may set it.
  const std::atomic<bool>* cancel = nullptr;
};

}  // namespace minmove
