#include <gtest/gtest.h>

#include "base/text.hpp"
#include "minmove/error.hpp"
#include "support/oracle.hpp"

namespace minmove::testing {
namespace {

using Comparison =
    std::function<void(const Problem&, const Result&, std::optional<double> optimum)>;

constexpr double kTolerance = 1e-6;

void compare_with_oracle(const std::string& method, Goal goal, Measure measure, int count,
                         const Variety& variety, const Comparison& compare) {
  int compared = 0;
  for (int seed = 0; seed < count && !::testing::Test::HasFailure(); ++seed) {
    Random random(seed * 12 + static_cast<int>(goal) * 3 + static_cast<int>(measure));
    const Problem problem = random_problem(random, goal, measure, variety);
    SCOPED_TRACE(concat("seed ", seed, ": ", show(problem)));
    Options options;
    options.method = method;
    options.seed = seed;
    options.threads = seed % 4 == 3 ? 2 : 1;
    Result result;
    try {
      result = solve(problem, options);
    } catch (const InputError& error) {
      if (method == "auto") ADD_FAILURE() << error.what();
      continue;
    } catch (const std::exception& error) {
      FAIL() << error.what();
    }
    ++compared;
    const auto optimum = exhaustive_optimum(problem);
    if (optimum) {
      ASSERT_NE(result.status, Status::infeasible) << result.reason;
      ASSERT_LE(result.lower_bound, *optimum + kTolerance) << result.proven_by;
      ASSERT_GE(result.cost.value_or(*optimum), *optimum - kTolerance);
    } else {
      ASSERT_FALSE(result.cost);
    }
    compare(problem, result, optimum);
  }
  EXPECT_GT(compared, 0) << method << " refused every problem";
}

}  // namespace

void expect_exact(const std::string& method, Goal goal, Measure measure, int count,
                  const Variety& variety) {
  compare_with_oracle(method, goal, measure, count, variety,
                      [](const Problem&, const Result& result, std::optional<double> optimum) {
                        ASSERT_EQ(to_string(result.status), optimum ? "optimal" : "infeasible");
                        EXPECT_NEAR(result.cost.value_or(0), optimum.value_or(0), kTolerance);
                      });
}

void expect_within(const std::string& method, Goal goal, Measure measure, int count,
                   const Variety& variety,
                   const std::function<double(const Problem&, double)>& allowed) {
  compare_with_oracle(
      method, goal, measure, count, variety,
      [&](const Problem& problem, const Result& result, std::optional<double> optimum) {
        if (!optimum) return;
        ASSERT_TRUE(result.cost) << result.reason;
        EXPECT_LE(*result.cost, allowed(problem, *optimum) + kTolerance);
      });
}

}  // namespace minmove::testing
