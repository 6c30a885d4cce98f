// Packs the key columns of an aggregation or a join into as few machine words as their statistics
// allow. Six columns of a hundred values each make one word, which is hashed and compared in one
// step; and if that word's values are few, it indexes an array with no hashing at all.
//
// Keys that Spark holds equal pack alike: all nulls, all NaNs, and 0.0 with -0.0. Strings without a
// dictionary, and nested values, stay 16-byte views that follow the words. Immutable.
#pragma once

#include "ops/pipeline.h"

namespace firesteel {

/// Flat columns without nulls: the words as longs, then the views as binaries.
using PackedKeys = std::vector<ColumnPtr>;

class KeyPacker {
 public:
  KeyPacker(const Shape& keys, const Settings& settings);

  size_t wordCount() const { return wordBits_.size(); }
  size_t viewCount() const { return viewKeys_.size(); }
  std::vector<const Type*> packedTypes() const;

  /// If a key is one word below some bound that fits 31 bits: that bound.
  std::optional<uint32_t> slotCount() const { return slotCount_; }

  /// Without `misfits`, the rows must keep the promises of the statistics. With it they need not,
  /// and one that does not gets a 1 there and a meaningless key.
  PackedKeys pack(std::span<const ColumnPtr> columns, size_t size, int8_t* misfits = nullptr) const;

  /// The same as one number, where there is a `slotCount`.
  Vector<uint32_t> packSlots(std::span<const ColumnPtr> columns, size_t size,
                             int8_t* misfits = nullptr) const;

  Vector<uint64_t> hash(std::span<const ColumnPtr> packed, size_t size) const;
  /// The hashes of keys of one word.
  Vector<uint64_t> hashWords(std::span<const uint64_t> words) const;

  std::vector<ColumnPtr> unpack(const PackedKeys& packed, size_t size) const;

 private:
  enum class Part : uint8_t {
    /// An integer less `origin`. Where it may be null, the origin is one lower and null is 0.
    Offset,
    DictionaryCode,
    IsPresent,
    FloatBits,
    LowHalf,
    HighHalf,
  };
  struct Field {
    Part part;
    uint32_t key;
    uint64_t maxCode;
    uint64_t origin = 0;
    bool nullIsZero = false;
    uint32_t word = 0;
    int shift = 0;
  };

  void addKey(uint32_t key);
  void addField(Field field);
  template <class Word>
  void packField(const Field& field, const ColumnPtr& column, Word* words, int8_t* misfits) const;
  void flagUnexpectedNulls(std::span<const ColumnPtr> columns, int8_t* misfits) const;
  ColumnPtr unpackFixed(uint32_t key, const PackedKeys& packed, size_t size) const;

  Shape keys_;
  bool collideHashes_;
  std::vector<Field> fields_;
  /// The bits used in each word.
  std::vector<int> wordBits_;
  std::vector<uint32_t> viewKeys_;
  std::optional<uint32_t> slotCount_;
};

}  // namespace firesteel
