// What one query's threads share: its settings, its cancellation, and the phase that is running.
//
// A query is a series of parallel phases, started one at a time by the query's own thread. A phase
// is a numbered series of tasks, and behaves as if they ran in order: of several failures, the
// earliest task's is reported, and a failure past the point where a LIMIT was met is no failure.
#pragma once

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <functional>
#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "runtime/cpu.h"
#include "runtime/function_ref.h"

namespace firesteel {

/// `offsets[i + 1]` holds from `transitions[i]` on, all in seconds. Complete to the end of 2100.
struct TimeZoneRules {
  std::vector<int64_t> transitions;
  std::vector<int32_t> offsets{0};
};

struct Settings {
  static constexpr uint32_t kDefaultBatchRows = 4096;

  int threads = 1;
  uint32_t batchRows = kDefaultBatchRows;
  bool fastPaths = true;
  bool collideHashes = false;
  InstructionSet instructionSet = InstructionSet::Avx512;
  TimeZoneRules timeZone;

  /// A size threshold that shrinks with the batch, so that tests reach large-data paths cheaply.
  size_t scaled(size_t atDefaultBatch) const {
    const size_t size = atDefaultBatch * batchRows / kDefaultBatchRows;
    return size > 0 ? size : 1;
  }
};

/// Something that went wrong with some rows and did not fail the query.
struct Notice {
  uint64_t rows = 0;
  /// Of the earliest such row.
  std::string example;
  uint64_t exampleTask = UINT64_MAX;
};

class Query {
 public:
  using Task = std::function<void(int worker)>;
  using Lock = std::unique_lock<std::mutex>;

  explicit Query(Settings querySettings) : settings(std::move(querySettings)) {}

  const Settings settings;

  /// Runs a phase. `claim(number)` is called for 0, 1, …, one call at a time, until it gives an
  /// empty task. Every task that is claimed is started.
  void runTasks(FunctionRef<Task(uint64_t number)> claim);
  void parallelFor(size_t count, FunctionRef<void(size_t index, int worker)> body);

  /// Abandons the tasks of this phase that come after `number`, and forgets their failures.
  void stopAfter(uint64_t number);

  /// May be called from any thread.
  void cancel();

  /// Throws if the query is cancelled or the calling task is abandoned. Call it once a batch.
  void checkInterrupt() const;

  /// Adds rows to the notice on `topic`. `describe` is called only if they are the earliest yet.
  void note(const std::string& topic, uint64_t rows, FunctionRef<std::string()> describe);
  std::map<std::string, Notice> notices();

  /// The lock for all state that tasks wait on. `stopAfter` and `cancel` take it themselves.
  Lock lock() { return Lock(mutex_); }
  /// Waits off the pool until `ready()`, throwing as `checkInterrupt` does.
  void wait(Lock& lock, FunctionRef<bool()> ready);
  void notifyAll() { changed_.notify_all(); }

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  std::map<std::string, Notice> notices_;
  std::atomic<bool> cancelled_{false};
  std::atomic<uint64_t> lastWantedTask_{UINT64_MAX};
};

}  // namespace firesteel
