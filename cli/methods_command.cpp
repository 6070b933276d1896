#include <memory>

#include "base/text.hpp"
#include "commands.hpp"
#include "console.hpp"
#include "formats/plans/json_text.hpp"
#include "minmove/solve.hpp"

namespace minmove::cli {
namespace {

std::vector<std::string> measure_names(const MethodInfo& method) {
  std::vector<std::string> names;
  for (const Measure measure : method.measures) names.emplace_back(to_string(measure));
  return names;
}

std::string method_json(const MethodInfo& method) {
  return concat("{\"name\": ", json_string(method.name),
                ", \"goal\": ", json_string(to_string(method.goal)),
                ", \"measures\": ", json_strings(measure_names(method)),
                ", \"graph_class\": ", json_string(method.graph_class),
                ", \"guarantee\": ", json_string(method.guarantee),
                ", \"complexity\": ", json_string(method.complexity),
                ", \"from_paper\": ", method.from_paper ? "true" : "false", '}');
}

std::string method_text(const MethodInfo& method) {
  return concat(method.name, method.from_paper ? " (paper)\n" : "\n",
                aligned({{"  problem", concat(to_string(method.goal), ": ",
                                              joined_text(measure_names(method), ", "))},
                         {"  graphs", method.graph_class},
                         {"  guarantee", method.guarantee},
                         {"  complexity", method.complexity}}));
}

}  // namespace

void add_methods_command(Command& command) {
  const auto json = std::make_shared<bool>(false);
  command.flag("--json", *json, "Print JSON");
  command.on_run([json] {
    std::vector<std::string> entries;
    for (const MethodInfo& method : methods())
      entries.push_back(*json ? method_json(method) : method_text(method));
    print(*json ? concat('[', joined_text(entries, ",\n "), "]\n") : joined_text(entries, "\n"));
    return kDone;
  });
}

}  // namespace minmove::cli
