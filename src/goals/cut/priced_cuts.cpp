#include "goals/cut/priced_cuts.hpp"

#include <algorithm>
#include <deque>

#include "goals/cut/part_search.hpp"

namespace minmove::cut {
namespace {

// A worker keeps a few hundred bytes for each vertex.
int affordable_workers(std::size_t vertices, int threads) {
  constexpr std::size_t kMostWorkerVertices = 2'000'000;
  const std::size_t most = kMostWorkerVertices / std::max<std::size_t>(vertices, 1);
  return static_cast<int>(std::clamp<std::size_t>(most, 1, threads));
}

void run_workers(std::deque<PartSearch>& searches, int workers, Search& search) {
  std::vector<std::function<bool()>> tasks;
  tasks.reserve(workers);
  for (int worker = 0; worker < workers; ++worker) {
    tasks.emplace_back([&searches, worker] {
      bool more = false;
      for (PartSearch& part : searches) more = part.advance(worker) || more;
      return more;
    });
  }
  search.take_turns(tasks);
}

}  // namespace

void search_parts(const Survey& survey, Measure measure, Ledger& ledger, Search& search,
                  std::size_t most_table_entries) {
  const StopCheck stop = search.stop_check();
  const int count = static_cast<int>(survey.parts.size());
  std::vector<Staffing> staffings;
  std::size_t vertices = 0;
  for (int i = 0; i < count; ++i) {
    const Staffing& staffing = staffings.emplace_back(survey.parts[i], measure);
    ledger.offer(i, staffing.greedy(survey.first_cuts[i]));
    if (survey.parts[i].needs_cut()) vertices += survey.parts[i].vertex_count();
  }
  const int workers = affordable_workers(vertices, search.threads());
  std::deque<PartSearch> searches;
  for (int i = 0; i < count; ++i) {
    Staffing& staffing = staffings[i];
    if (stop() || !staffing.settle_resting(stop)) return;
    ledger.raise_bound(i, staffing.resting().cost(measure));
    if (!survey.parts[i].needs_cut()) ledger.offer(i, staffing.resting());
    if (ledger.is_settled(i)) continue;
    if (measure != Measure::num && vertices * survey.parts[i].sites.size() <= most_table_entries) {
      staffing.tabulate(ledger.cutoff(i), search.threads(), stop);
    }
    OracleMaker oracles = survey.oracles[i];
    if (!oracles) oracles = oracles_for(*survey.instance, survey.parts[i], stop);
    if (stop()) return;
    searches.emplace_back(staffing, std::move(oracles), floor_of(*survey.instance), ledger, i,
                          search, workers);
  }
  run_workers(searches, workers, search);
}

void priced_cuts(const Instance& instance, Search& search) {
  const std::optional<Survey> found = survey(instance, search, kPricedCuts, FirstCut::any);
  if (!found) return;
  Ledger ledger(instance, found->parts, instance.measure, search, kPricedCuts);
  search_parts(*found, instance.measure, ledger, search);
}

}  // namespace minmove::cut
