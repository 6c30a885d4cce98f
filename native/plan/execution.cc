#include "plan/execution.h"

#include "plan/open_plan.h"
#include "runtime/scheduler.h"

namespace firesteel {

std::shared_ptr<Execution> Execution::start(std::shared_ptr<Query> query, Spec plan, Goal goal,
                                            std::function<void()> onProgress) {
  auto execution = std::make_shared<Execution>();
  execution->query_ = std::move(query);
  execution->onProgress_ = std::move(onProgress);
  if (!startThread([execution, plan = std::move(plan), goal]() mutable {
        execution->runToEnd(std::move(plan), goal);
      })) {
    failLimit("The system refused to start a thread for the query.");
  }
  return execution;
}

void Execution::runToEnd(Spec plan, Goal goal) {
  const auto announce = [this] {
    ++events_;
    query_->notifyAll();
    onProgress_();
  };
  limitInstructionSetOnThisThread(query_->settings.instructionSet);
  TablePtr table;
  std::optional<Error> failure;
  try {
    // The plan and the source go before the end is announced, and with them the query's memory.
    const SourcePtr source = openPlan(*query_, std::exchange(plan, {}));
    if (goal == Goal::Table) {
      table = std::make_shared<const Table>(collectForCache(*query_, *source));
    } else {
      auto stream = std::make_shared<ResultStream>(*query_, source->shape.types.size(), announce);
      {
        const Query::Lock lock = query_->lock();
        stream_ = stream;
      }
      run(*query_, *source, *stream);
    }
  } catch (...) {
    failure = currentError();
  }
  const Query::Lock lock = query_->lock();
  table_ = std::move(table);
  failure_ = std::move(failure);
  ended_ = true;
  announce();
}

Execution::Progress Execution::poll() {
  Query::Lock lock = query_->lock();
  const bool ended = ended_;
  const std::shared_ptr<ResultStream> stream = stream_;
  lock.unlock();
  Progress progress{stream ? stream->take() : Spec::List()};
  if (!ended || !progress.batches.empty()) return progress;
  if (failure_) throw Error(*failure_);
  return {{}, std::move(table_), true};
}

Execution::Progress Execution::await() {
  for (uint64_t seen = 0;;) {
    Progress progress = poll();
    if (progress.ended || !progress.batches.empty()) return progress;
    Query::Lock lock = query_->lock();
    query_->wait(lock, [&] { return events_ != seen; });
    seen = events_;
  }
}

Settings applySettings(const Spec& settings) {
  constexpr uint64_t kMaxThreads = 1024;
  constexpr uint64_t kMaxBatchRows = uint64_t{1} << 20;
  Settings result;
  result.threads =
      static_cast<int>(std::clamp<uint64_t>(settings["threads"].count(), 1, kMaxThreads));
  if (settings.has("batchRows")) {
    result.batchRows = std::clamp<uint64_t>(settings["batchRows"].count(), 1, kMaxBatchRows);
  }
  if (settings.has("fastPaths")) result.fastPaths = settings["fastPaths"].flag();
  if (settings.has("collideHashes")) result.collideHashes = settings["collideHashes"].flag();
  if (settings.has("instructionSet")) {
    using enum InstructionSet;
    result.instructionSet = settings["instructionSet"].oneOf<InstructionSet>(
        {{"portable", Portable}, {"neon", Neon}, {"avx2", Avx2}, {"avx512", Avx512}});
  }
  if (settings.has("timeZone")) {
    TimeZoneRules& zone = result.timeZone;
    zone.offsets.clear();
    for (const Spec& at : settings["timeZone"]["transitions"].list()) {
      zone.transitions.push_back(at.integer());
    }
    for (const Spec& offset : settings["timeZone"]["offsets"].list()) {
      zone.offsets.push_back(static_cast<int32_t>(offset.integer()));
    }
    check(zone.offsets.size() == zone.transitions.size() + 1, "an offset for each period");
  }
  memory::setLimit(settings["memoryLimit"].count());
  return result;
}

}  // namespace firesteel
