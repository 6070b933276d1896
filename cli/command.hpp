#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace CLI {
class App;
}

namespace minmove::cli {

/// Declares one subcommand. It keeps CLI11, which is slow to compile, inside one file. A name
/// without dashes is positional; `value` is the word that stands for the value in the help.
class Command {
 public:
  Command(CLI::App& app, std::function<int()>& action, std::span<char* const> arguments)
      : app_(&app), action_(&action), arguments_(arguments) {}

  /// Later options are listed under this title.
  void section(std::string title) { section_ = std::move(title); }
  void examples(const std::string& text);

  void flag(const std::string& name, bool& target, const std::string& help);
  void flag(const std::string& name, const std::function<void()>& set, const std::string& help);
  /// An InputError from `set` is reported with the option's name.
  void option(const std::string& name, const std::string& value,
              const std::function<void(const std::string&)>& set, const std::string& help);
  void option(const std::string& name, const std::string& value, std::string& target,
              const std::string& help);
  void option(const std::string& name, const std::string& value, std::vector<std::string>& target,
              const std::string& help);
  void option(const std::string& name, const std::string& value, double& target,
              const std::string& help);
  void option(const std::string& name, const std::string& value, std::optional<double>& target,
              const std::string& help);
  void option(const std::string& name, const std::string& value, int& target,
              const std::string& help);
  void option(const std::string& name, const std::string& value, std::uint64_t& target,
              const std::string& help);
  /// Takes one value each time that it is given.
  void repeatable(const std::string& name, const std::string& value,
                  std::vector<std::string>& target, const std::string& help);
  /// For positional ones.
  void require(const std::string& name);

  /// What to do once the arguments are parsed. It returns the exit status.
  void on_run(std::function<int()> action) { *action_ = std::move(action); }

 private:
  bool may_be_used(std::string_view name) const;

  CLI::App* app_;
  std::function<int()>* action_;
  std::span<char* const> arguments_;
  std::string section_ = "Options";
};

struct Subcommand {
  const char* name;
  const char* summary;
  void (*declare)(Command&);
};

/// Parses the arguments and runs the subcommand that they name. Throws InputError for bad usage.
int dispatch(std::span<const Subcommand> subcommands, int argc, char** argv);

/// These throw InputError.
double parse_number(std::string_view text);
std::uint64_t parse_count(std::string_view text, std::uint64_t most = UINT64_MAX);

}  // namespace minmove::cli
