#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace minmove {

/// Makes room for `size` items in a vector or string, at least doubling it. Large room is asked for
/// in huge pages, which makes both the first touch and random access several times cheaper.
template <class Items>
void reserve_in_huge_pages(Items& items, std::size_t size) {
  if (size <= items.capacity()) return;
  Items larger;
  larger.reserve(std::max(size, 2 * items.capacity()));
#ifdef MADV_HUGEPAGE
  constexpr std::size_t kHugePage = 2 << 20;
  const std::size_t bytes = larger.capacity() * sizeof(typename Items::value_type);
  if (bytes >= 2 * kHugePage) {
    auto* const begin = reinterpret_cast<char*>(larger.data());
    const std::size_t skip = (0 - reinterpret_cast<std::uintptr_t>(begin)) % kHugePage;
    madvise(begin + skip, (bytes - skip) / kHugePage * kHugePage, MADV_HUGEPAGE);
  }
#endif
  larger.insert(larger.end(), items.begin(), items.end());
  items.swap(larger);
}

template <class Items>
void resize_in_huge_pages(Items& items, std::size_t size, typename Items::value_type value = {}) {
  reserve_in_huge_pages(items, size);
  items.resize(size, value);
}

}  // namespace minmove
