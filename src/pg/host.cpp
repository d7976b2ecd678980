// The core's memory comes from CurrentMemoryContext, as with palloc. Whoever changes a long-lived
// object must first switch to its context.
#include "core/base/host.h"

#include <new>

#include "pg/background.h"
#include "pg/boundary.h"

extern "C" {
#include <miscadmin.h>
}

namespace summaries::host {
namespace {

ErrorData* process_interrupts() {
  MemoryContext context = CurrentMemoryContext;
  ErrorData* volatile error = nullptr;
  PG_TRY();
  { CHECK_FOR_INTERRUPTS(); }
  PG_CATCH();
  {
    MemoryContextSwitchTo(context);
    error = CopyErrorData();
    FlushErrorState();
  }
  PG_END_TRY();
  return error;
}

}  // namespace

void* allocate(std::size_t bytes) {
  // MCXT_ALLOC_NO_OOM does not cover an invalid size.
  if (!AllocHugeSizeIsValid(bytes)) throw std::bad_alloc();
  void* memory =
      MemoryContextAllocExtended(CurrentMemoryContext, bytes, MCXT_ALLOC_HUGE | MCXT_ALLOC_NO_OOM);
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

void release(void* memory) noexcept { pfree(memory); }

void poll() {
  if (pg::Worker* worker = pg::Worker::current()) worker->give_way();
  if (!INTERRUPTS_PENDING_CONDITION()) return;
  if (ErrorData* error = process_interrupts()) throw pg::ServerError{error};
}

}  // namespace summaries::host
