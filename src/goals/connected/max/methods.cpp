#include "goals/connected/max/methods.hpp"

namespace minmove::connected {

std::vector<Method> max_methods() { return {}; }

}  // namespace minmove::connected
