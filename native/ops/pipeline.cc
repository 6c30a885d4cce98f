#include "ops/pipeline.h"

#include <numeric>

#include "column/select.h"

namespace firesteel {
namespace {

// A sequence number is the morsel's number, and below it the row's place in the morsel's output.
constexpr int kRowBits = 36;
constexpr uint64_t kMaxMorsels = uint64_t{1} << (63 - kRowBits);

class TransformedSource : public Source {
 public:
  TransformedSource(Query& query, SourcePtr input, std::unique_ptr<Transform> transform)
      : Source(transform->shape),
        query_(query),
        input_(std::move(input)),
        transform_(std::move(transform)),
        steps_(query.settings.threads) {}

  Morsel next() override {
    Morsel morsel = input_->next();
    if (!morsel) return {};
    return [this, morsel = std::move(morsel)](int worker, Emit emit) {
      Transform::Step& step = steps_[worker];
      if (!step) step = transform_->start();
      morsel(worker, [&](Batch batch) {
        query_.checkInterrupt();
        return batch.size == 0 ? Flow::More : step(std::move(batch), emit);
      });
    };
  }

 private:
  Query& query_;
  SourcePtr input_;
  std::unique_ptr<Transform> transform_;
  std::vector<Transform::Step> steps_;
};

class NumberedSource : public Source {
 public:
  NumberedSource(Shape shape, size_t count, std::function<void(size_t, int, Emit)> read)
      : Source(std::move(shape)), count_(count), read_(std::move(read)) {}

  Morsel next() override {
    if (next_ == count_) return {};
    return [this, number = next_++](int worker, Emit emit) { read_(number, worker, emit); };
  }

 private:
  size_t count_;
  size_t next_ = 0;
  std::function<void(size_t, int, Emit)> read_;
};

class PulledSource : public Source {
 public:
  PulledSource(const Query& query, Shape shape, std::function<std::optional<Batch>()> pull)
      : Source(std::move(shape)), query_(query), pull_(std::move(pull)) {}

  Morsel next() override {
    std::optional<Batch> batch = pull_();
    if (!batch) return {};
    return [this, batch = *std::move(batch)](int, Emit emit) { emitSliced(query_, batch, emit); };
  }

 private:
  const Query& query_;
  std::function<std::optional<Batch>()> pull_;
};

void runMorsel(Query& query, const Morsel& morsel, uint64_t number, int worker, Sink& sink) {
  uint64_t sequence = number << kRowBits;
  morsel(worker, [&](Batch batch) {
    query.checkInterrupt();
    if (batch.size == 0) return Flow::More;
    batch.sequence = sequence;
    sequence += batch.size;
    if (morselOf(sequence) != number || number >= kMaxMorsels) {
      failLimit("A step of the query gives more rows than the engine can number.");
    }
    return sink.consume(std::move(batch), worker);
  });
  sink.endMorsel(number, worker);
}

}  // namespace

Shape Shape::of(std::vector<const Type*> types) {
  const size_t count = types.size();
  return {std::move(types), std::vector<ColumnStatistics>(count)};
}

Shape Shape::pick(Rows columns) const {
  Shape picked{{}, {}, maxRows};
  for (const uint32_t column : columns) {
    check(column < types.size(), "a column of the input");
    picked.add(types[column], statistics[column]);
  }
  return picked;
}

void Shape::add(const Type* type, ColumnStatistics columnStatistics) {
  types.push_back(type);
  statistics.push_back(std::move(columnStatistics));
}

uint64_t morselOf(uint64_t sequence) {
  return sequence >> kRowBits;
}

ColumnPtr sequenceOfRows(const Batch& batch) {
  Vector<uint64_t> sequences(batch.size);
  std::iota(sequences.begin(), sequences.end(), batch.sequence);
  return makeFlat(atomicType(TypeKind::Long), std::move(sequences));
}

SourcePtr pipe(Query& query, SourcePtr source, std::unique_ptr<Transform> transform) {
  return std::make_unique<TransformedSource>(query, std::move(source), std::move(transform));
}

void run(Query& query, Source& source, Sink& sink) {
  query.runTasks([&](uint64_t number) -> Query::Task {
    Morsel morsel = source.next();
    if (!morsel) return {};
    return [&, number, morsel = std::move(morsel)](int worker) {
      runMorsel(query, morsel, number, worker, sink);
    };
  });
}

SourcePtr numberedMorsels(Shape shape, size_t count, std::function<void(size_t, int, Emit)> read) {
  return std::make_unique<NumberedSource>(std::move(shape), count, std::move(read));
}

SourcePtr pulledBatches(const Query& query, Shape shape,
                        std::function<std::optional<Batch>()> pull) {
  return std::make_unique<PulledSource>(query, std::move(shape), std::move(pull));
}

Flow emitSliced(const Query& query, const Batch& batch, Emit emit) {
  const size_t step = query.settings.batchRows;
  for (size_t first = 0; first < batch.size; first += step) {
    if (emit(slice(batch, first, std::min(step, batch.size - first))) == Flow::Stop) {
      return Flow::Stop;
    }
  }
  return Flow::More;
}

}  // namespace firesteel
