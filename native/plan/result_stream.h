// The sink that hands a query's rows to the host, in order and with back-pressure: workers wait
// when the host has not taken what is ready, so a result of any size needs little memory.
#pragma once

#include <deque>
#include <map>

#include "ops/pipeline.h"
#include "plan/column_data.h"

namespace firesteel {

class ResultStream : public Sink {
 public:
  /// `onReady` is called, on any thread, when there are batches to take and there were none.
  ResultStream(Query& query, size_t width, std::function<void()> onReady);

  Flow consume(Batch batch, int worker) override;
  void endMorsel(uint64_t morsel, int worker) override;

  /// The next few batches, or none if none is ready. For one thread.
  Spec::List take();

 private:
  using Exported = ResultExporter::Exported;
  struct Waiting {
    std::vector<Exported> batches;
    bool ended = false;
  };

  void makeReady(Exported batch);

  Query& query_;
  ResultExporter exporter_;
  std::function<void()> onReady_;

  // All under the query's lock.
  std::deque<Exported> ready_;
  size_t readyBytes_ = 0;
  /// The morsel whose batches go straight to `ready_`. Those of later ones wait their turn.
  uint64_t current_ = 0;
  std::map<uint64_t, Waiting> waiting_;
  size_t waitingBytes_ = 0;
};

}  // namespace firesteel
