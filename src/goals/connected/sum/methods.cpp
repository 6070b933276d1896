#include "goals/connected/sum/methods.hpp"

#include <algorithm>
#include <atomic>

#include "goals/connected/first_plan.hpp"
#include "goals/connected/subset_recurrence.hpp"
#include "goals/connected/sum/local_search.hpp"
#include "goals/connected/sum/median_bound.hpp"
#include "goals/connected/sum/prover.hpp"

namespace minmove::connected {
namespace {

/// Shares the threads' time between looking for plans and proving bounds.
class SumSolver {
 public:
  SumSolver(const Instance& instance, Search& search, const PriceTable& table)
      : instance_(instance), search_(search), table_(table) {}

  void run(const std::vector<Cost>& centroid_bounds) {
    // A worker takes about 40 bytes for each vertex.
    const int most_workers = 1 + 8'000'000 / (1 + instance_.vertex_count());
    std::vector<Worker> workers(std::min(search_.threads(), most_workers));
    LocalSearch& first = workers[0].local.emplace(instance_, table_, search_, search_.seed());
    for (int step = 0; step < 4 && !search_.stopped(); ++step) first.step();
    if (search_.stopped()) return;
    nodes_ = start_proof(instance_, search_, table_, centroid_bounds);
    std::vector<std::function<bool()>> tasks;
    for (std::size_t i = 0; i < workers.size(); ++i) {
      tasks.emplace_back([this, &workers, i] {
        work_a_slice(workers[i], search_.seed() + i);
        return true;
      });
    }
    search_.take_turns(tasks);
  }

 private:
  struct Worker {
    std::optional<LocalSearch> local;
    std::optional<Prover> prover;
  };

  /// Plans get a fixed share of the work, and more while they keep improving.
  bool proof_is_due() const {
    const std::int64_t wanted = std::min(3 * last_gain_.load(), 2 * proof_work_.load());
    return plan_work_ >= std::max<std::int64_t>(proof_work_ * 0.25, wanted);
  }

  void work_a_slice(Worker& worker, std::uint64_t seed) {
    constexpr std::int64_t kSlice = 10'000'000;
    if (!worker.local) worker.local.emplace(instance_, table_, search_, seed);
    if (!worker.prover && nodes_) worker.prover.emplace(instance_, search_, table_, *nodes_);
    for (std::int64_t done = 0; done < kSlice && !search_.stopped();) {
      Prover::Stage stage = nodes_ && proof_is_due() ? worker.prover->advance() : Prover::Stage();
      proof_work_ += stage.work;
      const std::int64_t before = worker.local->work();
      const Cost best = search_.best_cost();
      if (stage.work == 0) {
        worker.local->step();
      } else if (!search_.stopped()) {
        worker.local->try_from(std::move(stage.hint));
      }
      plan_work_ += worker.local->work() - before;
      if (search_.best_cost() < best) last_gain_ = plan_work_.load();
      done += stage.work + worker.local->work() - before;
    }
  }

  const Instance& instance_;
  Search& search_;
  const PriceTable& table_;
  std::unique_ptr<OpenNodes> nodes_;
  std::atomic<std::int64_t> plan_work_ = 0;
  std::atomic<std::int64_t> proof_work_ = 0;
  std::atomic<std::int64_t> last_gain_ = 0;
};

void solve_sum(const Instance& instance, Search& search) {
  offer_first_plan(instance, search);
  if (search.stopped()) return;
  const std::vector<Cost> bounds = centroid_bounds(instance, search);
  if (search.stopped()) return;
  if (const std::optional<PriceTable> table = price_table(instance, search, bounds)) {
    SumSolver(instance, search, *table).run(bounds);
  }
}

}  // namespace

std::vector<Method> sum_methods() {
  return {{.name = kSizeBoundMethod,
           .goal = Goal::connected,
           .measures = {Measure::sum},
           .graph_class = "any graph",
           .guarantee = "exact",
           .complexity = "exponential in the worst case",
           .role = Role::general,
           .run = solve_sum}};
}

}  // namespace minmove::connected
