#include "goals/clique/offset_search.hpp"

#include <algorithm>

namespace minmove::clique {
namespace {

constexpr std::size_t kSettledBetweenPolls = 16384;

}  // namespace

bool OffsetSearch::run(std::vector<Source> sources, std::span<const Vertex> wanted) {
  if (stop_()) return false;
  labels_.assign(graph_.vertex_count(), kInfinite);
  wanted_ = wanted;
  exact_ = 0;
  return graph_.unit_lengths() ? run_in_layers(sources) : run_with_heap(sources);
}

bool OffsetSearch::all_exact_at(Length label) {
  while (exact_ < wanted_.size() && labels_[wanted_[exact_]] <= label) ++exact_;
  return !wanted_.empty() && exact_ == wanted_.size();
}

bool OffsetSearch::run_in_layers(std::vector<Source>& sources) {
  std::ranges::sort(sources, std::greater<>());
  queue_.resize(labels_.size());
  std::size_t next = 0;
  std::size_t end = 0;
  for (Length label = 0; next < end || !sources.empty(); ++label) {
    if (next == end) label = sources.back().first;
    for (; !sources.empty() && sources.back().first == label; sources.pop_back()) {
      if (labels_[sources.back().second] != kInfinite) continue;
      labels_[queue_[end++] = sources.back().second] = label;
    }
    if (all_exact_at(label)) break;
    for (const std::size_t layer_end = end; next < layer_end; ++next) {
      if ((next + 1) % kSettledBetweenPolls == 0 && stop_()) return false;
      for (const Vertex v : graph_.neighbours(queue_[next])) {
        if (labels_[v] == kInfinite) labels_[queue_[end++] = v] = label + 1;
      }
    }
  }
  return true;
}

bool OffsetSearch::run_with_heap(std::span<const Source> sources) {
  heap_.clear();
  const auto lower = [&](Vertex v, Length label) {
    if (label < labels_[v]) heap_.push(labels_[v] = label, v);
  };
  for (const auto& [label, v] : sources) lower(v, label);
  for (std::size_t settled = 1; !heap_.empty(); ++settled) {
    if (settled % kSettledBetweenPolls == 0 && stop_()) return false;
    const auto top = heap_.pop();
    if (top.key > labels_[top.value]) continue;
    if (all_exact_at(top.key)) break;
    graph_.for_each_arc(top.value, [&](Vertex v, Length length) { lower(v, top.key + length); });
  }
  return true;
}

}  // namespace minmove::clique
