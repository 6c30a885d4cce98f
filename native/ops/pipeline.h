// The three interfaces of execution: a source cuts its rows into morsels, transforms pass batches
// on, and a sink keeps them. A worker pushes one morsel all the way through while it is in cache.
//
// Order is that of the morsels, and within one of its batches. Threads work on morsels in any
// order, and a sink that cares restores it from `Batch::sequence`.
#pragma once

#include <functional>
#include <optional>

#include "column/statistics.h"
#include "runtime/query.h"

namespace firesteel {

/// What a source or a transform gives.
struct Shape {
  std::vector<const Type*> types;
  std::vector<ColumnStatistics> statistics;
  /// A promise, where there is one.
  std::optional<uint64_t> maxRows{};

  /// With nothing known of the values.
  static Shape of(std::vector<const Type*> types);
  Shape pick(Rows columns) const;
  void add(const Type* type, ColumnStatistics columnStatistics = {});
};

/// `Stop` says that the rest of this morsel is not wanted.
enum class Flow : uint8_t { More, Stop };

/// Takes a batch, which may be empty.
using Emit = FunctionRef<Flow(Batch)>;

/// Emits its batches in order. Morsels run at the same time, each on one `worker`, which is below
/// `Settings::threads` and so can index state kept per thread.
using Morsel = std::function<void(int worker, Emit emit)>;

class Source {
 public:
  explicit Source(Shape sourceShape) : shape(std::move(sourceShape)) {}
  virtual ~Source() = default;

  /// The next morsel, or an empty one at the end. Calls come one at a time, so do little here.
  /// Every morsel given is started, and may `Query::wait` for an earlier one.
  virtual Morsel next() = 0;

  const Shape shape;
};

using SourcePtr = std::unique_ptr<Source>;

/// Immutable, and shared by the workers. What changes is in each worker's `Step`.
class Transform {
 public:
  using Step = std::function<Flow(Batch batch, Emit emit)>;

  explicit Transform(Shape outputShape) : shape(std::move(outputShape)) {}
  virtual ~Transform() = default;

  /// Called once for each worker. The step is never given an empty batch.
  virtual Step start() const = 0;

  const Shape shape;
};

/// Keeps state for each worker, and merges it once `run` has returned.
class Sink {
 public:
  virtual ~Sink() = default;

  /// Never given an empty batch.
  virtual Flow consume(Batch batch, int worker) = 0;
  /// Not called for a morsel that failed.
  virtual void endMorsel(uint64_t /*morsel*/, int /*worker*/) {}
};

/// The morsel that a `Batch::sequence` lies in.
uint64_t morselOf(uint64_t sequence);

/// Each row's sequence number as a long, for a sink that must keep it through a shuffle or a sort.
ColumnPtr sequenceOfRows(const Batch& batch);

/// A source with a transform after it is again a source.
SourcePtr pipe(Query& query, SourcePtr source, std::unique_ptr<Transform> transform);

/// Pushes all of `source` into `sink`, on the query's threads.
void run(Query& query, Source& source, Sink& sink);

/// A source of `count` morsels that need no coordination.
SourcePtr numberedMorsels(Shape shape, size_t count,
                          std::function<void(size_t morsel, int worker, Emit emit)> read);

/// A source that asks for one batch at a time, until there is none.
SourcePtr pulledBatches(const Query& query, Shape shape,
                        std::function<std::optional<Batch>()> pull);

/// Emits a large batch in slices of the query's batch size.
Flow emitSliced(const Query& query, const Batch& batch, Emit emit);

}  // namespace firesteel
