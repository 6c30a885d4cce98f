// Columns in the layout in which they cross to and from the host: Arrow's, as
// `ts/plan/column-data.ts` describes it. Both directions are `Spec` trees, made on the engine's
// threads, so that the host's own thread only wraps or copies buffers.
#pragma once

#include <mutex>

#include "column/column.h"
#include "plan/spec.h"

namespace firesteel {

/// Checks every size and offset: a malformed column is an error, not a crash.
ColumnPtr importColumn(const Spec& data, const Type* type);
Batch importBatch(const Spec& data, std::span<const Type* const> types);

/// Shares fixed-width values, and copies strings.
Spec exportColumn(const ColumnPtr& column);
Spec exportBatch(const Batch& batch);

/// Exports the batches of one result, and keeps a string column coded once its rows outnumber its
/// dictionary: the host then makes each string once.
class ResultExporter {
 public:
  struct Exported {
    uint32_t size;
    size_t bytes;
    std::vector<Spec> columns;
    /// For each column that is coded.
    std::vector<std::shared_ptr<const Spec>> dictionaries;
  };

  explicit ResultExporter(size_t width) : columns_(width) {}

  /// Thread-safe.
  Exported prepare(const Batch& batch);

  /// Adds the dictionaries that the host lacks. For one thread, in the order of delivery.
  Spec deliver(Exported batch);

 private:
  struct ColumnState {
    ColumnPtr base;
    std::shared_ptr<const Spec> exported;
    size_t rowsSinceExport = 0;
    std::shared_ptr<const Spec> delivered;
  };

  std::shared_ptr<const Spec> dictionaryFor(const Column& coded, ColumnState& state);

  std::mutex mutex_;
  std::vector<ColumnState> columns_;
};

}  // namespace firesteel
