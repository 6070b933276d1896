#pragma once

#include <cstddef>
#include <functional>

namespace minmove {

/// Long routines poll this and give up when it returns true. An empty one never stops them.
using StopCheck = std::function<bool()>;

int available_cores();

/// Calls task(index, worker) for each index below `count`, in order of index, on up to `threads`
/// threads. Worker 0 is the caller. The first exception is rethrown once all have ended.
void parallel_for(std::size_t count, int threads,
                  const std::function<void(std::size_t index, int worker)>& task);

}  // namespace minmove
