#include "base/program.hpp"

#include <gtest/gtest.h>

#include <csignal>

namespace minmove {
namespace {

TEST(Program, PassesMoreTextThanAPipeHolds) {
  const std::string text(300'000, 'x');
  const ProgramRun run = run_program({"cat"}, text);
  EXPECT_EQ(run.exit_status, 0);
  EXPECT_EQ(run.output, text);
}

TEST(Program, UsesNoShell) { EXPECT_EQ(run_program({"echo", "$HOME; *"}).output, "$HOME; *\n"); }

TEST(Program, ReportsFailures) {
  EXPECT_EQ(run_program({"/no/such/program"}).exit_status, 127);
  const ProgramRun run = run_program({"cat", "/no/such/file"});
  EXPECT_EQ(run.exit_status, 1);
  EXPECT_NE(run.errors.find("/no/such/file"), std::string::npos);
}

TEST(Program, IsKilledWhenAskedToStop) {
  EXPECT_EQ(run_program({"sleep", "100"}, "", [] { return true; }).signal, SIGKILL);
}

}  // namespace
}  // namespace minmove
