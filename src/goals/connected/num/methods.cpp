#include "goals/connected/num/methods.hpp"

namespace minmove::connected {

std::vector<Method> num_methods() { return {}; }

}  // namespace minmove::connected
