#pragma once

#include <vector>

#include "search/method.hpp"

namespace minmove::connected {

std::vector<Method> sum_methods();

}  // namespace minmove::connected
