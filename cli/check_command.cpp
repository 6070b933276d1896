#include <memory>

#include "base/text.hpp"
#include "commands.hpp"
#include "console.hpp"
#include "formats/plans/json_text.hpp"
#include "minmove/solve.hpp"
#include "problem_flags.hpp"

namespace minmove::cli {
namespace {

struct CheckFlags {
  ProblemFlags problem;
  std::string plan;
  bool json = false;
};

int run_check(const CheckFlags& flags) {
  const Problem problem = load_problem(flags.problem);
  const Verdict verdict = check(problem, read_plan(problem.graph, flags.plan, flags.problem.read));
  if (verdict.valid) {
    print(flags.json ? concat(R"({"valid": true, "cost": )", verdict.cost, "}\n")
                     : concat("valid: the plan costs ", verdict.cost, '\n'));
    return kDone;
  }
  print(flags.json
            ? concat(R"({"valid": false, "violation": )", json_string(verdict.violation), "}\n")
            : aligned({{"invalid: " + verdict.violation}}));
  return kNoSolution;
}

}  // namespace

void add_check_command(Command& command) {
  const auto flags = std::make_shared<CheckFlags>();
  add_problem_flags(command, flags->problem);
  command.section("Plan");
  command.option("--plan", "FILE", flags->plan, "The plan: .json, .csv, .geojson or .scen");
  command.require("--plan");
  command.flag("--json", flags->json, "Print the verdict as JSON");
  command.on_run([flags] { return run_check(*flags); });
}

}  // namespace minmove::cli
