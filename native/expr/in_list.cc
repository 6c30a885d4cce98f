// IN over a list of literals. A value that is not found is null, and not false, if the list holds a
// null: the unknown entry might have been that value. Nothing is in an empty list, not even null.
#include "column/hash.h"
#include "expr/assemble.h"
#include "expr/comparable.h"
#include "expr/composite.h"
#include "expr/flags.h"

namespace firesteel {
namespace {

template <class T>
uint64_t hashValue(const T& value) {
  if constexpr (std::is_same_v<T, StringView>) {
    return hashWord(digestString(value));
  } else if constexpr (std::is_same_v<T, Int128>) {
    return hashWord(hashPair(static_cast<uint64_t>(value), static_cast<uint64_t>(value >> 64)));
  } else {
    return hashWord(toOrdered<T>(value + 0));
  }
}

/// The values of a flat atomic column that are not null.
class ValueSet {
 public:
  explicit ValueSet(ColumnPtr list)
      : list_(std::move(list)), slots_(std::bit_ceil(size_t{4} * list_->size + 1), kNoPosition) {
    visitAtomic(list_->type, [&]<class T>(T) {
      for (uint32_t position = 0; position < list_->size; ++position) {
        if (!list_->isNull(position)) slots_[slotOf(list_->values<T>()[position])] = position;
      }
    });
  }

  Flags contains(const Column& flat) const {
    Flags found(flat.size, 0);
    visitAtomic(flat.type, [&]<class T>(T) { mark(flat.values<T>(), found); });
    return found;
  }

 private:
  /// Up to this length, a pass over the rows for each entry beats a look-up for each row.
  static constexpr size_t kShortList = 6;

  template <class T>
  void mark(const T* values, Flags& found) const {
    int8_t* out = found.data();
    const size_t size = found.size();
    if constexpr (std::is_same_v<T, int32_t> || std::is_same_v<T, int64_t>) {
      if (list_->size <= kShortList && !list_->mayHaveNulls) {
        for (const T entry : std::span(list_->values<T>(), list_->size)) {
          vectorized([=] {
            for (size_t row = 0; row < size; ++row) out[row] |= values[row] == entry ? 1 : 0;
          });
        }
        return;
      }
    }
    for (size_t row = 0; row < size; ++row) {
      out[row] = slots_[slotOf(values[row])] != kNoPosition ? 1 : 0;
    }
  }

  /// Where the value is, or the free slot where it would go.
  template <class T>
  size_t slotOf(const T& value) const {
    const T* entries = list_->values<T>();
    const size_t mask = slots_.size() - 1;
    size_t slot = hashValue(value) & mask;
    while (slots_[slot] != kNoPosition && !isEqual(entries[slots_[slot]], value)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  ColumnPtr list_;
  Vector<uint32_t> slots_;
};

class InList final : public Composite {
 public:
  InList(ExpressionPtr value, const ColumnPtr& list)
      : Composite(atomicType(TypeKind::Boolean), {std::move(value)}),
        set_(comparable(list)),
        isEmpty_(list->size == 0),
        holdsNull_(countNulls(list->validity.get(), list->size) > 0) {}

  ColumnStatistics statistics(std::span<const ColumnStatistics> input) const override {
    return {holdsNull_ || args[0]->statistics(input).mayHaveNulls, rangeOfType(type)};
  }

 private:
  ColumnPtr compute(const Batch& batch, Evaluation& evaluation) const override {
    if (isEmpty_) return makeFlat(type, Flags(batch.size, 0));
    const ColumnPtr values = flatten(comparable(args[0]->evaluate(batch, evaluation)));
    Flags found = set_.contains(*values);
    Buffer<uint64_t> validity = values->validity;
    if (holdsNull_) {
      Bitmap known = validityWhere(batch.size, [&](size_t row) { return found[row] != 0; });
      validity = intersectValidity(validity, shareValidity(std::move(known)), batch.size);
    }
    return makeFlat(type, std::move(found), std::move(validity));
  }

  ValueSet set_;
  bool isEmpty_;
  bool holdsNull_;
};

}  // namespace

ExpressionPtr makeIn(ExpressionPtr value, ColumnPtr list) {
  check(value->type == list->type, "an IN list of the type of its value");
  return std::make_shared<InList>(std::move(value), flatten(list));
}

}  // namespace firesteel
