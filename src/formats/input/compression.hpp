#pragma once

#include <string>

#include "minmove/read.hpp"

namespace minmove::formats {

/// Unpacks gzip, bzip2 or xz data, known by its first bytes, and returns anything else as it is.
std::string unpack(const std::string& name, std::string bytes, const ReadOptions& options);

}  // namespace minmove::formats
