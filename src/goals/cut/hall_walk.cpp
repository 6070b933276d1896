#include "goals/cut/hall_walk.hpp"

#include <algorithm>
#include <utility>

namespace minmove::cut {
namespace {

constexpr std::size_t kMostLabelWords = std::size_t{1} << 24;
constexpr std::size_t kMostReachWords = std::size_t{1} << 23;
constexpr int kFewestLabels = 8;

}  // namespace

HallWalk::HallWalk(const Part& part, Maze maze)
    : part_(part),
      maze_(std::move(maze)),
      cells_(part.vertex_count()),
      words_(part.pebble_count() / 64 + 1),
      paths_(*part.graph) {}

bool HallWalk::fits(const Part& part) {
  return static_cast<std::size_t>(part.pebble_count() / 64 + 1) * part.vertex_count() <=
         kMostReachWords;
}

bool HallWalk::mark_reach(Length radius, Length memory, const StopCheck& stop) {
  in_reach_.assign(cells_ * words_, 0);
  nearby_.assign(cells_ * words_, 0);
  for (const Site& site : part_.sites) {
    std::int64_t visits = 0;
    paths_.run({&site.vertex, 1}, memory, [&](Vertex v, Length distance) {
      for (int pebble = site.first; pebble < site.first + site.count; ++pebble) {
        const HallWindows::Word bit = HallWindows::Word{1} << pebble % 64;
        nearby_[v * words_ + pebble / 64] |= bit;
        if (distance <= radius) in_reach_[v * words_ + pebble / 64] |= bit;
      }
      return ++visits % 16384 != 0 || !stop();
    });
    work_ += 2 * visits;
    if (stop()) return false;
  }
  return true;
}

// Where labels crowd, the new one is loosened until it can stand in for the one most like it.
void HallWalk::keep(Label label) {
  int rivals = 0;
  int* most_alike = nullptr;
  int least_difference = 0;
  for (int* link = &first_label_[label.node]; *link >= 0;) {
    work_ += 1 + static_cast<std::int64_t>(fresh_[0] * *windows_of(*link));
    const int rival_lacks = rules_.shortfall(windows_of(*link), fresh_.data());
    if (rival_lacks == 0) return;
    const int label_lacks = rules_.shortfall(fresh_.data(), windows_of(*link));
    Label& rival = labels_[*link];
    if (label_lacks == 0) {
      rival.beaten = true;
      *link = rival.next;
      continue;
    }
    if (rivals++ == 0 || std::max(rival_lacks, label_lacks) < least_difference) {
      least_difference = std::max(rival_lacks, label_lacks);
      most_alike = link;
    }
    link = &rival.next;
  }
  if (rivals >= most_labels_) {
    rules_.loosen(fresh_.data(), windows_of(*most_alike));
    labels_[*most_alike].beaten = true;
    *most_alike = labels_[*most_alike].next;
  }
  const int index = static_cast<int>(labels_.size());
  label.next = std::exchange(first_label_[label.node], index);
  labels_.push_back(label);
  windows_.insert(windows_.end(), fresh_.data(), fresh_.data() + rules_.size());
  (is_free(label.node) ? this_round_ : next_round_).push_back(index);
}

void HallWalk::step(int label, int node) {
  work_ += 2;
  if (is_free(node)) {
    std::copy_n(windows_of(label), rules_.size(), fresh_.begin());
    return keep({node, label});
  }
  const HallWindows::Step outcome = rules_.extend(windows_of(label), &in_reach_[node * words_],
                                                  &nearby_[node * words_], fresh_.data());
  if (outcome == HallWindows::Step::impossible) return;
  closed_[node] = outcome == HallWindows::Step::fresh ? 1 : 0;
  keep({node, label});
}

std::vector<Vertex> HallWalk::cells_of(int label) const {
  std::vector<Vertex> cut;
  for (; label >= 0; label = labels_[label].parent) {
    if (labels_[label].node < cells_) cut.push_back(labels_[label].node);
  }
  keep_open(part_, cut);
  return cut;
}

void HallWalk::start(int strength) {
  rules_ = HallWindows(words_, 1 + strength);
  most_labels_ = kFewestLabels << strength;
  closed_.assign(maze_.size(), 0);
  for (Vertex v = 0; v < cells_; ++v) closed_[v] = is_free(v) || part_.is_open(v) ? 0 : 1;
  first_label_.assign(maze_.size(), -1);
  labels_.clear();
  windows_.clear();
  this_round_.clear();
  next_round_.clear();
  fresh_.assign(rules_.room(), 0);
  keep({maze_.start});
}

HallWalk::Outcome HallWalk::search(Length radius, int strength, const StopCheck& stop) {
  if (!mark_reach(radius, 4 + radius * (3 + 2 * strength) / 2, stop)) return {};
  std::int64_t next_poll = work_;
  for (start(strength); !this_round_.empty(); this_round_ = std::exchange(next_round_, {})) {
    // A list that grows while it is read.
    for (std::size_t i = 0; i < this_round_.size(); ++i) {
      const int label = this_round_[i];
      if (labels_[label].node == maze_.end) return {false, cells_of(label)};
      if (labels_[label].beaten) continue;
      if (work_ >= next_poll) {
        if (windows_.size() > kMostLabelWords || stop()) return {};
        next_poll = work_ + 20'000;
      }
      for (const int node : maze_.next(labels_[label].node)) {
        if (closed_[node] == 0) step(label, node);
      }
    }
  }
  return {true};
}

}  // namespace minmove::cut
