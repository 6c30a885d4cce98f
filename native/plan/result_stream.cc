#include "plan/result_stream.h"

namespace firesteel {
namespace {

constexpr size_t kReadyBatches = 16;
/// Two morsels' worth, so that a worker seldom waits for the one ahead of it.
constexpr size_t kWaitingBatchesPerThread = 64;
/// Few enough that the host turns them into objects without holding its event loop for long.
constexpr size_t kRowsPerTake = 4096;

}  // namespace

ResultStream::ResultStream(Query& query, size_t width, std::function<void()> onReady)
    : query_(query), exporter_(width), onReady_(std::move(onReady)) {}

Flow ResultStream::consume(Batch batch, int /*worker*/) {
  const uint64_t morsel = morselOf(batch.sequence);
  Exported exported = exporter_.prepare(batch);
  Query::Lock lock = query_.lock();
  query_.wait(lock, [&] {
    return ready_.size() < kReadyBatches &&
           (morsel == current_ ||
            waitingBatches_ < kWaitingBatchesPerThread * query_.settings.threads);
  });
  if (morsel == current_) {
    makeReady(std::move(exported));
  } else {
    waiting_[morsel].batches.push_back(std::move(exported));
    ++waitingBatches_;
  }
  return Flow::More;
}

void ResultStream::endMorsel(uint64_t morsel, int /*worker*/) {
  const Query::Lock lock = query_.lock();
  waiting_[morsel].ended = true;
  while (waiting_[current_].ended) {
    waiting_.erase(current_++);
    for (Exported& batch : std::exchange(waiting_[current_].batches, {})) {
      makeReady(std::move(batch));
      --waitingBatches_;
    }
  }
  query_.notifyAll();
}

void ResultStream::makeReady(Exported batch) {
  ready_.push_back(std::move(batch));
  if (ready_.size() == 1) onReady_();
}

Spec::List ResultStream::take() {
  Spec::List batches;
  const Query::Lock lock = query_.lock();
  for (size_t rows = 0; !ready_.empty() && rows < kRowsPerTake; ready_.pop_front()) {
    rows += ready_.front().size;
    batches.push_back(exporter_.deliver(std::move(ready_.front())));
  }
  if (ready_.size() <= kReadyBatches / 2) query_.notifyAll();
  return batches;
}

}  // namespace firesteel
