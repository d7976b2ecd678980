// Objects that live in memory contexts. They are never destroyed: their context is reset.
#pragma once

#include <utility>

#include "core/base/memory.h"
#include "pg/server.h"

namespace summaries::pg {

class InContext {
 public:
  explicit InContext(MemoryContext context) : previous_(MemoryContextSwitchTo(context)) {}
  InContext(const InContext&) = delete;
  InContext& operator=(const InContext&) = delete;
  ~InContext() { MemoryContextSwitchTo(previous_); }

 private:
  MemoryContext previous_;
};

// In CurrentMemoryContext.
template <class T, class... Args>
T* create(Args&&... args) {
  return make_owned<T>(std::forward<Args>(args)...).release();
}

inline MemoryContext child_context(MemoryContext parent) {
  return AllocSetContextCreate(parent, "summaries", ALLOCSET_SMALL_MINSIZE, ALLOCSET_SMALL_INITSIZE,
                               ALLOCSET_DEFAULT_MAXSIZE);
}

// What a function remembers from call to call at one place in a query.
template <class Site>
Site& call_site(FunctionCallInfo fcinfo) {
  if (fcinfo->flinfo->fn_extra == nullptr) [[unlikely]] {
    const InContext in(fcinfo->flinfo->fn_mcxt);
    if constexpr (std::is_constructible_v<Site, FunctionCallInfo>) {
      fcinfo->flinfo->fn_extra = create<Site>(fcinfo);
    } else {
      fcinfo->flinfo->fn_extra = create<Site>();
    }
  }
  return *static_cast<Site*>(fcinfo->flinfo->fn_extra);
}

// A member of a call site that is replaced now and then. It has a context of its own, so replacing
// it leaks nothing, and it is empty after an error halfway.
template <class T>
class Cached {
 public:
  T* get() const { return object_; }

  template <class... Args>
  T& replace(Args&&... args) {
    object_ = nullptr;
    if (context_ == nullptr) context_ = child_context(parent_);
    MemoryContextReset(context_);
    const InContext in(context_);
    object_ = create<T>(std::forward<Args>(args)...);
    return *object_;
  }

 private:
  T* object_ = nullptr;
  MemoryContext parent_ = CurrentMemoryContext;
  MemoryContext context_ = nullptr;
};

}  // namespace summaries::pg
