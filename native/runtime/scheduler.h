// The engine's thread pool, shared by every query in the process.
//
// Threads take one step at a time from each job in turn, so a long query cannot starve a short
// one. A step that has to wait (for a slow consumer, or for JavaScript) gives up its place while it
// does: otherwise one paused iterator would stall all queries, the one that it waits for included.
#pragma once

#include <functional>

#include "runtime/function_ref.h"

namespace firesteel {

/// Calls `step(worker)` on the pool until it returns false, and returns when no call is running.
/// `worker` is below `workers`, and no two calls share one at a time. `step` must not throw.
void runJob(int workers, FunctionRef<bool(int worker)> step);

/// Lets another thread run in this one's place. Has no effect outside the pool.
class BlockingScope {
 public:
  BlockingScope();
  ~BlockingScope();
  BlockingScope(const BlockingScope&) = delete;
  BlockingScope& operator=(const BlockingScope&) = delete;

 private:
  bool heldPlace_;
};

/// Starts a detached thread whose stack has room for the deepest plan that the engine accepts.
/// False if the system refuses.
bool startThread(std::function<void()> body);

}  // namespace firesteel
