#include "goals/connected/max/methods.hpp"

#include "goals/connected/subset_recurrence.hpp"

namespace minmove::connected {

std::vector<Method> max_methods() { return {subset_recurrence_method()}; }

}  // namespace minmove::connected
