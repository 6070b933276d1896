#include "algorithms/max_flow.hpp"

#include <algorithm>
#include <numeric>

namespace minmove {

int MaxFlow::add_arc(int from, int to, Flow capacity) {
  head_.insert(head_.end(), {to, from});
  residual_.insert(residual_.end(), {capacity, 0});
  return static_cast<int>(head_.size() / 2) - 1;
}

std::optional<MaxFlow::Flow> MaxFlow::solve(int source, int sink, Flow enough,
                                            const StopCheck& stop) {
  if (first_.empty() || leaving_.size() != head_.size()) index_arcs();
  while (value_ < enough && assign_levels(source, sink)) {
    if (!block(source, sink, enough, stop)) return std::nullopt;
  }
  return value_;
}

void MaxFlow::index_arcs() {
  first_.assign(node_count_ + 1, 0);
  for (const int node : head_) ++first_[node];
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  leaving_.resize(head_.size());
  for (int half = static_cast<int>(head_.size()) - 1; half >= 0; --half) {
    leaving_[--first_[tail(half)]] = half;
  }
}

bool MaxFlow::assign_levels(int source, int sink) {
  level_.assign(node_count_, -1);
  level_[source] = 0;
  std::vector<int> queue{source};
  for (std::size_t next = 0; next < queue.size() && level_[sink] < 0; ++next) {
    const int node = queue[next];
    for (int i = first_[node]; i < first_[node + 1]; ++i) {
      const int half = leaving_[i];
      if (residual_[half] == 0 || level_[head_[half]] >= 0) continue;
      level_[head_[half]] = level_[node] + 1;
      queue.push_back(head_[half]);
    }
  }
  return level_[sink] >= 0;
}

// Searches backwards from the sink, so that it enters only nodes that the source reaches.
bool MaxFlow::block(int source, int sink, Flow enough, const StopCheck& stop) {
  constexpr unsigned kStepsPerPoll = 1U << 14;
  std::vector<int> current(first_);
  std::vector<int> path;
  for (unsigned steps = 0; value_ < enough; ++steps) {
    if (steps % kStepsPerPoll == 0 && stop && stop()) return false;
    const int node = path.empty() ? sink : tail(path.back());
    if (node == source) {
      augment(path, enough);
      continue;
    }
    const auto admissible = [&](int half) {
      return level_[head_[half]] == level_[node] - 1 && residual_[half ^ 1] > 0;
    };
    int& i = current[node];
    while (i < first_[node + 1] && !admissible(leaving_[i])) ++i;
    if (i < first_[node + 1]) {
      path.push_back(leaving_[i] ^ 1);
    } else if (path.empty()) {
      break;
    } else {
      level_[node] = -1;
      path.pop_back();
    }
  }
  return true;
}

// Leaves the part of the path before its first full arc.
void MaxFlow::augment(std::vector<int>& path, Flow enough) {
  Flow amount = enough - value_;
  for (const int half : path) amount = std::min(amount, residual_[half]);
  for (const int half : path) {
    residual_[half] -= amount;
    residual_[half ^ 1] += amount;
  }
  value_ += amount;
  path.erase(std::find_if(path.begin(), path.end(), [&](int half) { return residual_[half] == 0; }),
             path.end());
}

}  // namespace minmove
