#include "runtime/scheduler.h"

#include <pthread.h>

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <list>
#include <memory>
#include <mutex>
#include <vector>

#include "runtime/error.h"
#include "runtime/page_pool.h"

namespace firesteel {
namespace {

constexpr size_t kStackBytes = size_t{64} << 20;
constexpr std::chrono::seconds kIdleTime{5};
constexpr std::chrono::milliseconds kLongestQueueTime{10};

thread_local bool holdsPlace = false;

struct Job {
  FunctionRef<bool(int)> step;
  std::vector<int> freeWorkers{};
  int running = 0;
  uint64_t stepsStarted = 0;
  bool exhausted = false;
  /// May take a step though the pool is full, since the steps that fill it are long.
  bool overdue = false;
  std::condition_variable stalled{};
};

class Scheduler {
 public:
  void run(int workers, FunctionRef<bool(int)> step) {
    Job job{step};
    for (int worker = workers; worker-- > 0;) job.freeWorkers.push_back(worker);
    std::unique_lock lock(mutex_);
    places_ = std::max(places_, workers);
    jobs_.push_back(&job);
    recruit();
    if (threads_ == 0) {
      jobs_.remove(&job);
      failLimit("The system refused to start a worker thread.");
    }
    while (job.running > 0 || !job.exhausted) watch(job, lock);
    jobs_.remove(&job);
  }

  void leavePlace() {
    std::lock_guard lock(mutex_);
    --running_;
    recruit();
  }

  /// May overfill the pool, until the next step ends.
  void retakePlace() {
    std::lock_guard lock(mutex_);
    ++running_;
  }

 private:
  void watch(Job& job, std::unique_lock<std::mutex>& lock) {
    if (job.running > 0) {
      job.stalled.wait(lock);
      return;
    }
    const uint64_t started = job.stepsStarted;
    if (job.stalled.wait_for(lock, kLongestQueueTime,
                             [&] { return job.stepsStarted != started; })) {
      return;
    }
    job.overdue = true;
    recruit();
  }

  std::list<Job*>::iterator nextRunnable() {
    return std::ranges::find_if(jobs_, [&](const Job* job) {
      return !job->exhausted && !job->freeWorkers.empty() && (running_ < places_ || job->overdue);
    });
  }

  /// Brings in one more thread if there is a step for it. That thread then does the same.
  void recruit() {
    if (nextRunnable() == jobs_.end()) return;
    if (idle_ > 0) {
      workArrived_.notify_one();
    } else if (startThread([this] { serve(); })) {
      ++threads_;
      ++idle_;
    }
  }

  void serve() {
    std::unique_lock lock(mutex_);
    while (true) {
      if (const auto next = nextRunnable(); next != jobs_.end()) {
        jobs_.splice(jobs_.end(), jobs_, next);
        runStep(**next, lock);
      } else if (workArrived_.wait_for(lock, kIdleTime) == std::cv_status::timeout) {
        if (threads_ > places_ && idle_ > 1 && nextRunnable() == jobs_.end()) break;
        trimNowAndThen();
      }
    }
    --threads_;
    --idle_;
  }

  void runStep(Job& job, std::unique_lock<std::mutex>& lock) {
    const int worker = job.freeWorkers.back();
    job.freeWorkers.pop_back();
    job.overdue = false;
    ++job.stepsStarted;
    ++job.running;
    ++running_;
    --idle_;
    recruit();
    lock.unlock();
    holdsPlace = true;
    const bool more = job.step(worker);
    holdsPlace = false;
    lock.lock();
    ++idle_;
    --running_;
    --job.running;
    job.freeWorkers.push_back(worker);
    job.exhausted |= !more;
    if (job.running == 0 && (job.exhausted || jobs_.size() > 1)) job.stalled.notify_one();
  }

  void trimNowAndThen() {
    const auto now = std::chrono::steady_clock::now();
    if (now - lastTrim_ < kIdleTime) return;
    lastTrim_ = now;
    pages::trimIfIdle();
  }

  std::mutex mutex_;
  std::condition_variable workArrived_;
  std::list<Job*> jobs_;
  std::chrono::steady_clock::time_point lastTrim_;
  int places_ = 0;
  int running_ = 0;
  int threads_ = 0;
  int idle_ = 0;
};

// Never destroyed: its threads outlive static destructors.
Scheduler& scheduler() {
  static Scheduler* const instance = new Scheduler;
  return *instance;
}

}  // namespace

void runJob(int workers, FunctionRef<bool(int)> step) {
  scheduler().run(workers, step);
}

BlockingScope::BlockingScope() : heldPlace_(std::exchange(holdsPlace, false)) {
  if (heldPlace_) scheduler().leavePlace();
}

BlockingScope::~BlockingScope() {
  if (heldPlace_) scheduler().retakePlace();
  holdsPlace = heldPlace_;
}

bool startThread(std::function<void()> body) {
  using Body = std::function<void()>;
  const auto enter = [](void* argument) -> void* {
    const std::unique_ptr<Body> owned(static_cast<Body*>(argument));
    (*owned)();
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, kStackBytes);
  pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
  Body* handedOver = new Body(std::move(body));
  pthread_t thread;
  const bool started = pthread_create(&thread, &attributes, enter, handedOver) == 0;
  pthread_attr_destroy(&attributes);
  if (!started) delete handedOver;
  return started;
}

}  // namespace firesteel
