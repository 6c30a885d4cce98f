#include "ops/limit.h"

#include <map>

#include "column/select.h"
#include "ops/table.h"

namespace firesteel {
namespace {

class LimitSink : public Sink {
 public:
  LimitSink(Query& query, uint64_t offset, uint64_t count)
      : query_(query), offset_(offset), wanted_(offset + std::min(count, UINT64_MAX - offset)) {}

  Flow consume(Batch batch, int /*worker*/) override {
    const uint64_t number = morselOf(batch.sequence);
    batch = compact(batch);
    const std::lock_guard lock(mutex_);
    Output& output = outputs_[number];
    output.rows += batch.size;
    output.batches.push_back(std::move(batch));
    // The morsels that are still running before this one can only add to the rows before it.
    if (settledRows_ + output.rows < wanted_) return Flow::More;
    query_.stopAfter(number);
    return Flow::Stop;
  }

  void endMorsel(uint64_t morsel, int /*worker*/) override {
    const std::lock_guard lock(mutex_);
    outputs_[morsel].ended = true;
    for (; outputs_[firstUnsettled_].ended; ++firstUnsettled_) {
      settledRows_ += outputs_[firstUnsettled_].rows;
      if (settledRows_ >= wanted_) query_.stopAfter(firstUnsettled_);
      if (settledRows_ <= offset_) skippedRows_ = settledRows_;
      if (settledRows_ <= offset_ || outputs_[firstUnsettled_].rows == 0)
        outputs_.erase(firstUnsettled_);
    }
  }

  bool hasEnough() { return settledRows_ + outputs_[firstUnsettled_].rows >= wanted_; }

  std::vector<Batch> keptRows() const {
    std::vector<Batch> kept;
    uint64_t position = skippedRows_;
    for (const auto& [number, output] : outputs_) {
      for (const Batch& batch : output.batches) {
        const uint64_t first = std::max(position, offset_);
        const uint64_t end = std::min(position + batch.size, wanted_);
        if (first < end) kept.push_back(slice(batch, first - position, end - first));
        position += batch.size;
      }
    }
    return kept;
  }

 private:
  struct Output {
    std::vector<Batch> batches;
    uint64_t rows = 0;
    bool ended = false;
  };

  Query& query_;
  const uint64_t offset_;
  const uint64_t wanted_;
  std::mutex mutex_;
  std::map<uint64_t, Output> outputs_;
  /// All morsels before this one have ended, with that many rows.
  uint64_t firstUnsettled_ = 0;
  uint64_t settledRows_ = 0;
  /// Of the morsels that lay wholly before the offset, and were let go.
  uint64_t skippedRows_ = 0;
};

}  // namespace

SourcePtr limit(Query& query, Source& input, uint64_t offset, uint64_t count) {
  LimitSink sink(query, offset, count);
  try {
    if (count > 0) run(query, input, sink);
  } catch (const Error&) {
    // A morsel may give the last rows that are needed and fail, before the one ahead of it ends.
    query.checkInterrupt();
    if (!sink.hasEnough()) throw;
  }
  return scanBatches(query, input.shape, sink.keptRows());
}

}  // namespace firesteel
