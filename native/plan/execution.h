// One query from start to end, on a thread of its own that opens the plan and starts each phase.
// The host polls it, and is told when polling again is worth it. No exception leaves that thread.
#pragma once

#include <optional>

#include "ops/table.h"
#include "plan/result_stream.h"

namespace firesteel {

class Execution {
 public:
  enum class Goal : uint8_t { Batches, Table };

  /// With no member set, there is nothing yet.
  struct Progress {
    Spec::List batches{};
    TablePtr table{};
    bool ended = false;
  };

  /// `onProgress` is called on any thread, and perhaps under the query's lock.
  static std::shared_ptr<Execution> start(std::shared_ptr<Query> query, Spec plan, Goal goal,
                                          std::function<void()> onProgress);

  /// Throws the query's failure, after giving the batches that came before it. For one thread.
  Progress poll();

  /// The same, once there is something.
  Progress await();

 private:
  void runToEnd(Spec plan, Goal goal);

  std::shared_ptr<Query> query_;
  std::function<void()> onProgress_;

  // All under the query's lock.
  std::shared_ptr<ResultStream> stream_;
  TablePtr table_;
  std::optional<Error> failure_;
  bool ended_ = false;
  uint64_t events_ = 0;
};

/// Reads `EngineSettings`, and sets the process's memory budget from them.
Settings applySettings(const Spec& settings);

}  // namespace firesteel
