#include <exception>
#include <new>
#include <vector>

#include "commands.hpp"
#include "console.hpp"
#include "minmove/error.hpp"

int main(int argc, char** argv) {
  using namespace minmove::cli;
  const std::vector<Subcommand> subcommands{
      {"solve", "Find the cheapest plan, with a proven lower bound", add_solve_command},
      {"check", "Check a saved plan", add_check_command},
      {"draw", "Draw a saved plan", add_draw_command},
      {"batch", "Solve a list of instances on all cores", add_batch_command},
      {"info", "Describe a graph file", add_info_command},
      {"generate", "Write a random instance, or one with a known answer", add_generate_command},
      {"methods", "List the algorithms and their guarantees", add_methods_command},
  };
  try {
    return dispatch(subcommands, argc, argv);
  } catch (const minmove::InputError& error) {
    print_message("error", error.what());
    return kBadInput;
  } catch (const std::bad_alloc&) {
    print_message("error", "out of memory");
  } catch (const std::exception& error) {
    print_message("internal error", error.what());
  }
  return kInternalError;
}
