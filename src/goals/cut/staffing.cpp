#include "goals/cut/staffing.hpp"

#include <algorithm>
#include <numeric>

#include "algorithms/assignment.hpp"
#include "goals/cut/resting.hpp"
#include "graph/shortest_paths.hpp"

namespace minmove::cut {
namespace {

constexpr std::size_t kMostAssignmentEntries = std::size_t{1} << 24;

int position_in(std::span<const Vertex> sorted, Vertex v) {
  const auto found = std::lower_bound(sorted.begin(), sorted.end(), v);
  return found != sorted.end() && *found == v ? static_cast<int>(found - sorted.begin()) : -1;
}

}  // namespace

Staffing::Staffing(const Part& part, Measure measure)
    : part_(&part),
      measure_(measure),
      interferes_(measure == Measure::sum && is_crowded(part, measure)),
      distances_(part),
      resting_(nearest_resting(part, measure)),
      least_paid_(resting_.paid),
      site_at_(part.vertex_count(), -1) {
  for (std::size_t site = 0; site < part.sites.size(); ++site) {
    site_at_[part.sites[site].vertex] = static_cast<int>(site);
  }
  if (interferes_) {
    Part stacking = part;
    stacking.distinct = false;
    least_paid_ = nearest_resting(stacking, measure).paid;
  }
}

Staffing::Staffing(const Part& part, SiteDistances costs)
    : part_(&part),
      measure_(Measure::sum),
      interferes_(false),
      distances_(std::move(costs)),
      resting_{part.starts, std::vector<Cost>(part.starts.size())},
      least_paid_(resting_.paid),
      site_at_(part.vertex_count(), -1) {}

Cost Staffing::least_paid_in_all() const {
  return std::reduce(least_paid_.begin(), least_paid_.end());
}

bool Staffing::affords(std::span<const Vertex> cut, Cost budget, const StopCheck& stop) const {
  if (std::ssize(cut) > part_->pebble_count()) return false;
  DistanceTable costs{cut.size(), part_->starts.size(), {}};
  for (const Vertex v : cut) {
    for (int site = 0; site < std::ssize(part_->sites); ++site)
      costs.entries.insert(costs.entries.end(), part_->sites[site].count, extra(v, site));
  }
  return least_sum_assignment(costs, stop, budget + 1).has_value();
}

bool Staffing::settle_resting(const StopCheck& stop) {
  if (!is_crowded(*part_, measure_)) return true;
  std::optional<Placement> cheapest = cheapest_resting(*part_, measure_, stop);
  if (cheapest) resting_ = std::move(*cheapest);
  return cheapest.has_value();
}

// Starts from rest and calls a vertex's pebble only while the vertex is empty. So no two pebbles
// come to share a vertex (Mendelsohn and Dulmage 1958).
Placement Staffing::merged(std::span<const Vertex> cut, std::span<const Posting> postings) const {
  Placement placement{resting_.ends, resting_.paid, {cut.begin(), cut.end()}};
  std::vector<int> standing(cut.size());
  for (const Vertex end : placement.ends) {
    if (const int at = position_in(cut, end); at >= 0) ++standing[at];
  }
  for (std::size_t first = 0; first < cut.size(); ++first) {
    for (int at = static_cast<int>(first); at >= 0 && standing[at] == 0;) {
      const auto [pebble, paid] = postings[at];
      const int left = position_in(cut, placement.ends[pebble]);
      placement.ends[pebble] = cut[at];
      placement.paid[pebble] = paid;
      ++standing[at];
      if (left >= 0) --standing[left];
      at = left;
    }
  }
  return placement;
}

class Staffing::Recruiter {
 public:
  Recruiter(const Staffing& staffing, std::span<const Vertex> cut)
      : staffing_(staffing),
        cut_(cut),
        counts_(staffing.measure_ == Measure::num),
        free_moves_(counts_ ? staffing.resting_.cost(Measure::num) : 0),
        postings_(cut.size()),
        posted_(staffing.part_->pebble_count()),
        search_(*staffing.part_->graph) {
    for (std::size_t at = 0; at < cut.size(); ++at) {
      if (!staffing.is_start(cut[at])) continue;
      postings_[at].pebble = staffing.part_->sites[staffing.site_at_[cut[at]]].first;
      posted_[postings_[at].pebble] = true;
    }
  }

  std::vector<Posting> run() {
    constexpr std::int64_t kMostVisits = 2'000'000;
    std::int64_t visits = 0;
    std::vector<Vertex> vacant;
    for (std::size_t at = 0; at < cut_.size(); ++at) {
      if (postings_[at].pebble >= 0) continue;
      if (visits > kMostVisits) {
        vacant.push_back(cut_[at]);
        continue;
      }
      search_.run(cut_.subspan(at, 1), kInfinite, [&](Vertex v, Length distance) {
        ++visits;
        postings_[at] = {take_from(v), counts_ ? 1 : distance};
        return postings_[at].pebble < 0;
      });
    }
    if (!vacant.empty()) fill_together(vacant);
    return std::move(postings_);
  }

 private:
  // Returns a pebble that starts on v, or -1. Under `num`, those that move anyway go first.
  int take_from(Vertex v) {
    if (!staffing_.is_start(v)) return -1;
    const Site& site = staffing_.part_->sites[staffing_.site_at_[v]];
    for (int pebble = site.first; pebble < site.first + site.count; ++pebble) {
      if (posted_[pebble] || (free_moves_ > 0 && staffing_.resting_.paid[pebble] == 0)) continue;
      posted_[pebble] = true;
      --free_moves_;
      return pebble;
    }
    return -1;
  }

  // Pairs the nearest pebbles with the vertices in the order in which they meet the cut. Each is
  // charged for a walk to the cut and on by way of one hub.
  void fill_together(const std::vector<Vertex>& vacant) {
    std::vector<std::pair<Vertex, Posting>> arrivals;
    // Pebbles passed over while the free moves lasted take a second round.
    while (arrivals.size() < vacant.size()) {
      search_.run(vacant, kInfinite, [&](Vertex v, Length distance) {
        for (int pebble = 0; arrivals.size() < vacant.size() && (pebble = take_from(v)) >= 0;) {
          arrivals.push_back({search_.path_from(v).back(), {pebble, distance}});
        }
        return arrivals.size() < vacant.size();
      });
    }
    std::stable_sort(arrivals.begin(), arrivals.end(),
                     [](const auto& a, const auto& b) { return a.first < b.first; });
    std::size_t missing = vacant.size();
    search_.run({&vacant[vacant.size() / 2], 1}, kInfinite,
                [&](Vertex v, Length) { return position_in(vacant, v) < 0 || --missing > 0; });
    for (std::size_t i = 0; i < vacant.size(); ++i) {
      const auto [met, posting] = arrivals[i];
      const Length walk = posting.paid + search_.distance(met) + search_.distance(vacant[i]);
      postings_[position_in(cut_, vacant[i])] = {posting.pebble, counts_ ? 1 : walk};
    }
  }

  const Staffing& staffing_;
  std::span<const Vertex> cut_;
  bool counts_;
  Cost free_moves_;
  std::vector<Posting> postings_;
  std::vector<bool> posted_;
  PathSearch search_;
};

Placement Staffing::greedy(std::span<const Vertex> cut) const {
  return merged(cut, Recruiter(*this, cut).run());
}

Staffing::Outcome Staffing::fewest_moves(std::span<const Vertex> cut, Cost cutoff) const {
  const Cost empty = std::count_if(cut.begin(), cut.end(), [&](Vertex v) { return !is_start(v); });
  if (std::max(empty, resting_.cost(measure_)) >= cutoff) return {};
  return {true, greedy(cut)};
}

Staffing::Outcome Staffing::cheapest(std::span<const Vertex> cut, Cost cutoff,
                                     const StopCheck& stop) const {
  if (std::ssize(cut) > part_->pebble_count()) return {};
  if (measure_ == Measure::num) return fewest_moves(cut, cutoff);
  if (cut.size() * part_->starts.size() > kMostAssignmentEntries) return {false, {}};
  std::optional<DistanceTable> costs = distances_.to_pebbles(cut, stop);
  if (!costs) return {false, {}};
  const bool adds = measure_ == Measure::sum;
  const Cost at_rest = adds ? least_paid_in_all() : 0;
  for (std::size_t row = 0; row < costs->rows; ++row) {
    for (std::size_t pebble = 0; pebble < costs->columns; ++pebble) {
      Length& entry = costs->entries[row * costs->columns + pebble];
      if (adds) entry -= least_paid_[pebble];
      if (at_rest + entry >= cutoff) entry = kInfinite;
    }
  }
  const std::optional<Assignment> assignment =
      adds ? least_sum_assignment(*costs, stop, cutoff - at_rest)
           : bottleneck_assignment(*costs, 0, stop);
  if (!assignment) return {!(stop && stop()), {}};
  if (at_rest + assignment->cost >= cutoff) return {};
  if (interferes_) return assign_everyone(cut, cutoff, stop);

  std::vector<Posting> postings(cut.size());
  for (std::size_t at = 0; at < cut.size(); ++at) {
    const int pebble = assignment->column_of_row[at];
    postings[at] = {pebble, costs->at(at, pebble) + (adds ? least_paid_[pebble] : 0)};
  }
  Placement placement = merged(cut, postings);
  if (placement.cost(measure_) >= cutoff) return {};
  return {true, std::move(placement)};
}

// Some cheapest placement uses only the cut and vertices of the cheapest resting: an alternating
// path between two other vertices could be undone in one or applied to the other. Blank columns
// take the resting vertices that stay empty.
Staffing::Outcome Staffing::assign_everyone(std::span<const Vertex> cut, Cost cutoff,
                                            const StopCheck& stop) const {
  std::vector<Vertex> ends(cut.begin(), cut.end());
  for (const Vertex v : resting_.ends) {
    if (position_in(cut, v) < 0) ends.push_back(v);
  }
  const std::size_t size = ends.size();
  if (size * size > kMostAssignmentEntries) return {false, {}};
  const std::optional<DistanceTable> distances = distances_.to_pebbles(ends, stop);
  if (!distances) return {false, {}};
  DistanceTable costs{size, size, {}};
  for (std::size_t row = 0; row < size; ++row) {
    const std::span<const Length> known = distances->row(row);
    costs.entries.insert(costs.entries.end(), known.begin(), known.end());
    costs.entries.resize((row + 1) * size, row < cut.size() ? kInfinite : 0);
  }
  const std::optional<Assignment> assignment = least_sum_assignment(costs, stop);
  if (!assignment) return {false, {}};
  if (assignment->cost >= cutoff) return {};
  Placement placement{resting_.ends, resting_.paid, {cut.begin(), cut.end()}};
  for (std::size_t row = 0; row < size; ++row) {
    const int pebble = assignment->column_of_row[row];
    if (pebble >= part_->pebble_count()) continue;
    placement.ends[pebble] = ends[row];
    placement.paid[pebble] = costs.at(row, pebble);
  }
  return {true, std::move(placement)};
}

}  // namespace minmove::cut
