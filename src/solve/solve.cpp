#include "minmove/solve.hpp"

#include "base/stopwatch.hpp"
#include "base/text.hpp"
#include "minmove/error.hpp"
#include "model/checker.hpp"
#include "model/side_rules.hpp"
#include "solve/method_table.hpp"

namespace minmove {
namespace {

void validate(const Options& options, const Instance& instance, LinkFinder& links) {
  if (!(options.time_limit >= 0)) throw InputError("--time-limit must be 0 or more seconds");
  if (options.threads < 0) throw InputError("--threads must be positive, or 0 for every core");
  if (!(options.gap >= 0 && options.gap <= 1)) throw InputError("--gap must be from 0% to 100%");
  if (options.start_from.empty()) return;
  if (const auto violation = find_violation(instance, links, options.start_from)) {
    throw InputError(concat("the plan to start from is not valid for this problem: ", *violation));
  }
}

}  // namespace

Result solve(const Problem& problem, const Options& options) {
  const Stopwatch clock;
  const Instance instance(problem);
  LinkFinder links(instance.links);
  validate(options, instance, links);
  const Method method = choose_method(instance, options.method);
  const bool already_solved = !find_violation(instance, links, instance.starts);

  Options remaining = options;
  remaining.time_limit -= clock.seconds();
  Search search(instance, remaining);
  if (already_solved) {
    search.offer({instance.starts, 0}, "no move needed");
  } else if (auto conflict = side_rule_conflict(instance)) {
    search.prove_infeasible(std::move(*conflict), "side rules");
  } else {
    method.run(instance, search);
  }
  Result result = search.finish();
  result.method = method.name;
  result.seconds = clock.seconds();
  return result;
}

}  // namespace minmove
