#include "goals/connected/sum/methods.hpp"

namespace minmove::connected {

std::vector<Method> sum_methods() { return {}; }

}  // namespace minmove::connected
