#pragma once

#include <string>
#include <string_view>
#include <unordered_map>

#include "formats/input/source.hpp"

namespace minmove::formats {

/// In a table that declares no vertices, a slip such as "BERN" for "Bern" makes a new one. This
/// notes the first such pair among the first names; longer tables are not typed by hand.
class Lookalikes {
 public:
  explicit Lookalikes(Source& source) : source_(source) {}

  /// Takes each name once.
  void add(std::string_view name);

 private:
  Source& source_;
  std::unordered_map<std::string, std::string> by_plain_form_;
  bool done_ = false;
};

}  // namespace minmove::formats
