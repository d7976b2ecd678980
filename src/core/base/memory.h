// Containers that take their memory from the host. Nothing else in the project may allocate: the
// host has to see every byte, and may drop an object without running its destructor.
#pragma once

#include <cstddef>
#include <memory>
#include <new>
#include <string>
#include <utility>
#include <vector>

#include "core/base/host.h"

namespace summaries {

template <class T>
struct HostAllocator {
  using value_type = T;

  HostAllocator() = default;
  template <class U>
  explicit HostAllocator(const HostAllocator<U>& /*other*/) noexcept {}

  T* allocate(std::size_t count) {
    static_assert(alignof(T) <= 8, "the host aligns to 8 bytes");
    // NOLINTNEXTLINE(bugprone-sizeof-expression): T may well be a pointer
    return static_cast<T*>(host::allocate(count * sizeof(T)));
  }
  void deallocate(T* memory, std::size_t /*count*/) noexcept { host::release(memory); }
  friend bool operator==(const HostAllocator& /*a*/, const HostAllocator& /*b*/) { return true; }
};

template <class T>
using Vector = std::vector<T, HostAllocator<T>>;

using String = std::basic_string<char, std::char_traits<char>, HostAllocator<char>>;

struct HostDelete {
  template <class T>
  void operator()(T* object) const noexcept {
    object->~T();
    host::release(object);
  }
};

template <class T>
using Owned = std::unique_ptr<T, HostDelete>;

template <class T, class... Args>
Owned<T> make_owned(Args&&... args) {
  T* memory = HostAllocator<T>().allocate(1);
  try {
    return Owned<T>(new (memory) T(std::forward<Args>(args)...));
  } catch (...) {
    host::release(memory);
    throw;
  }
}

}  // namespace summaries
