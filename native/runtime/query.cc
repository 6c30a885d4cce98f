#include "runtime/query.h"

#include <algorithm>
#include <optional>

#include "runtime/error.h"
#include "runtime/scheduler.h"

namespace firesteel {
namespace {

thread_local uint64_t currentTask = 0;

/// A claim can take long (it may inflate, or wait for JavaScript), so queue for it off the pool.
Query::Lock lockForClaim(std::mutex& mutex) {
  Query::Lock lock(mutex, std::try_to_lock);
  if (!lock) {
    const BlockingScope blocking;
    lock.lock();
  }
  return lock;
}

}  // namespace

void Query::runTasks(FunctionRef<Task(uint64_t)> claim) {
  std::mutex claimMutex;
  uint64_t nextTask = 0;
  bool exhausted = false;
  uint64_t failedTask = UINT64_MAX;
  std::optional<Error> failure;

  const auto claimNext = [&]() -> Task {
    const Lock claiming = lockForClaim(claimMutex);
    if (exhausted) return {};
    currentTask = nextTask++;
    exhausted = true;  // Stays so if the claim throws.
    checkInterrupt();
    Task task = claim(currentTask);
    exhausted = !task;
    return task;
  };
  runJob(settings.threads, [&](int worker) {
    limitInstructionSetOnThisThread(settings.instructionSet);
    try {
      const Task task = claimNext();
      if (task) task(worker);
      return static_cast<bool>(task);
    } catch (...) {
      stopAfter(currentTask);
      const Lock held = lock();
      if (currentTask < failedTask) {
        failedTask = currentTask;
        failure = currentError();
      }
      return false;
    }
  });
  const uint64_t lastWanted = lastWantedTask_.exchange(UINT64_MAX);
  checkInterrupt();
  if (failure && failedTask <= lastWanted) throw Error(*failure);
}

void Query::parallelFor(size_t count, FunctionRef<void(size_t, int)> body) {
  if (count <= 1) {
    checkInterrupt();
    if (count == 1) body(0, 0);
    return;
  }
  runTasks([&](uint64_t number) -> Task {
    if (number >= count) return {};
    return [&body, number](int worker) { body(number, worker); };
  });
}

void Query::stopAfter(uint64_t number) {
  const Lock held = lock();
  lastWantedTask_ = std::min(lastWantedTask_.load(), number);
  notifyAll();
}

void Query::cancel() {
  const Lock held = lock();
  cancelled_ = true;
  notifyAll();
}

void Query::checkInterrupt() const {
  if (cancelled_.load(std::memory_order_relaxed) ||
      currentTask > lastWantedTask_.load(std::memory_order_relaxed)) {
    fail("CANCELLED", "The query was cancelled.");
  }
}

void Query::note(const std::string& topic, uint64_t rows, FunctionRef<std::string()> describe) {
  const Lock held = lock();
  Notice& notice = notices_[topic];
  notice.rows += rows;
  if (currentTask >= notice.exampleTask) return;
  notice.example = describe();
  notice.exampleTask = currentTask;
}

std::map<std::string, Notice> Query::notices() {
  const Lock held = lock();
  return notices_;
}

void Query::wait(Lock& lock, FunctionRef<bool()> ready) {
  if (ready()) return;
  const BlockingScope blocking;
  changed_.wait(lock, [&] {
    checkInterrupt();
    return ready();
  });
}

}  // namespace firesteel
