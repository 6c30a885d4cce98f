#include "plan/result_stream.h"

namespace firesteel {
namespace {

constexpr size_t kReadyBytes = size_t{1} << 20;
/// About a morsel's worth, so that a worker seldom waits for the one ahead of it.
constexpr size_t kWaitingBytesPerThread = size_t{4} << 20;
/// What a batch weighs even if it has no column, which also bounds their number.
constexpr size_t kLeastBatchBytes = size_t{32} << 10;
/// Few enough that the host turns them into objects without holding its event loop for long.
constexpr size_t kRowsPerTake = 4096;

}  // namespace

ResultStream::ResultStream(Query& query, size_t width, std::function<void()> onReady)
    : query_(query), exporter_(width), onReady_(std::move(onReady)) {}

Flow ResultStream::consume(Batch batch, int /*worker*/) {
  const uint64_t morsel = morselOf(batch.sequence);
  Exported exported = exporter_.prepare(batch);
  exported.bytes = std::max(exported.bytes, kLeastBatchBytes);
  Query::Lock lock = query_.lock();
  query_.wait(lock, [&] {
    return readyBytes_ < kReadyBytes &&
           (morsel == current_ || waitingBytes_ < kWaitingBytesPerThread * query_.settings.threads);
  });
  if (morsel == current_) {
    makeReady(std::move(exported));
  } else {
    waitingBytes_ += exported.bytes;
    waiting_[morsel].batches.push_back(std::move(exported));
  }
  return Flow::More;
}

void ResultStream::endMorsel(uint64_t morsel, int /*worker*/) {
  const Query::Lock lock = query_.lock();
  waiting_[morsel].ended = true;
  while (waiting_[current_].ended) {
    waiting_.erase(current_++);
    for (Exported& batch : std::exchange(waiting_[current_].batches, {})) {
      waitingBytes_ -= batch.bytes;
      makeReady(std::move(batch));
    }
  }
  query_.notifyAll();
}

void ResultStream::makeReady(Exported batch) {
  readyBytes_ += batch.bytes;
  ready_.push_back(std::move(batch));
  if (ready_.size() == 1) onReady_();
}

Spec::List ResultStream::take() {
  Spec::List batches;
  const Query::Lock lock = query_.lock();
  for (size_t rows = 0; !ready_.empty() && rows < kRowsPerTake; ready_.pop_front()) {
    rows += ready_.front().size;
    readyBytes_ -= ready_.front().bytes;
    batches.push_back(exporter_.deliver(std::move(ready_.front())));
  }
  if (readyBytes_ <= kReadyBytes / 2) query_.notifyAll();
  return batches;
}

}  // namespace firesteel
