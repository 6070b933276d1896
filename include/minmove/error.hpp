#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace minmove {

/// Bad input or usage. Any other exception from the library is an internal error.
class InputError : public std::invalid_argument {
 public:
  explicit InputError(const std::string& cause) : std::invalid_argument(cause) {}

  /// Reads "file:line: cause". Line 0 stands for the whole file.
  InputError(const std::string& file, std::size_t line, const std::string& cause)
      : std::invalid_argument(file + (line > 0 ? ":" + std::to_string(line) : "") + ": " + cause) {}
};

}  // namespace minmove
