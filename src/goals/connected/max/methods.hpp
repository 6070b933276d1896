#pragma once

#include <vector>

#include "search/method.hpp"

namespace minmove::connected {

std::vector<Method> max_methods();

}  // namespace minmove::connected
