#include "ops/key_packer.h"

#include "column/hash.h"
#include "column/ordered_encoding.h"
#include "column/select.h"

namespace firesteel {
namespace {

/// An empty string whose padding is not zero, and so equal to no real one.
const StringView kNullView = StringView::fromWords(uint64_t{1} << 32, 0);

/// Ors `codeOf(row)` into each row's word, and 0 for a null row.
template <class Word, class CodeOf>
void addCodes(Word* words, const Column& column, int shift, CodeOf codeOf) {
  const size_t size = column.size;
  if (const uint64_t* validity = column.validity.get()) {
    forEachValid(validity, size, [=](size_t row) { words[row] |= Word(codeOf(row)) << shift; });
    return;
  }
  vectorized([=] {
    for (size_t row = 0; row < size; ++row) words[row] |= Word(codeOf(row)) << shift;
  });
}

template <class T>
void flagOutside(const Column& flat, Range range, int8_t* misfits) {
  const T* values = flat.values<T>();
  const size_t size = flat.size;
  if (const uint64_t* validity = flat.validity.get()) {
    forEachValid(validity, size, [=](size_t row) { misfits[row] |= !range.contains(values[row]); });
    return;
  }
  vectorized([=] {
    for (size_t row = 0; row < size; ++row) {
      misfits[row] |= (values[row] < range.min) | (values[row] > range.max);
    }
  });
}

uint32_t largestOf(Rows slots) {
  return vectorized([slots] {
    uint32_t largest = 0;
    for (const uint32_t slot : slots) largest = std::max(largest, slot);
    return largest;
  });
}

ColumnPtr packView(const ColumnPtr& column) {
  ColumnPtr flat = column->type->isNested() ? encodeOrdered(*column) : flatten(column);
  if (!flat->mayHaveNulls) return flat;
  Vector<StringView> views(std::span(flat->values<StringView>(), flat->size));
  forEachNull(flat->validity.get(), flat->size, [&](size_t row) { views[row] = kNullView; });
  return makeFlat(flat->type, std::move(views), nullptr, flat->heap);
}

ColumnPtr unpackView(const Column& packed, const Type* type, bool mayHaveNulls) {
  Vector<StringView> views(std::span(packed.values<StringView>(), packed.size));
  Bitmap validity;
  if (mayHaveNulls) {
    validity = validityWhere(views.size(), [&](size_t row) { return views[row] != kNullView; });
    forEachNull(validity.data(), views.size(), [&](size_t row) { views[row] = StringView{}; });
  }
  ColumnPtr flat = makeFlat(type->isNested() ? packed.type : type, std::move(views),
                            shareValidity(std::move(validity)), packed.heap);
  return type->isNested() ? decodeOrdered(*flat, type) : flat;
}

/// Reads one field's codes back out of its word.
struct CodeReader {
  const uint64_t* words = nullptr;
  int shift = 0;
  uint64_t mask = 0;

  uint64_t operator()(size_t row) const { return (words[row] >> shift) & mask; }
};

template <class T, class ValueOf>
Buffer<T> tabulate(size_t size, ValueOf valueOf) {
  Vector<T> values(size);
  vectorized([=, out = values.data()] {
    for (size_t row = 0; row < size; ++row) out[row] = static_cast<T>(valueOf(row));
  });
  return std::move(values).share();
}

}  // namespace

KeyPacker::KeyPacker(const Shape& keys, const Settings& settings)
    : keys_(keys), collideHashes_(settings.collideHashes) {
  for (uint32_t key = 0; key < keys_.types.size(); ++key) {
    ColumnStatistics& statistics = keys_.statistics[key];
    if (!settings.fastPaths) statistics.range.reset();
    if (keys_.types[key]->isWordInteger() && !statistics.range) {
      statistics.range = rangeOfType(keys_.types[key]);
    }
    addKey(key);
  }
  if (fields_.empty() && viewKeys_.empty()) slotCount_ = 1;
  if (settings.fastPaths && viewKeys_.empty() && wordCount() == 1 && wordBits_[0] <= 31) {
    slotCount_ = static_cast<uint32_t>((fields_.back().maxCode + 1) << fields_.back().shift);
  }
}

void KeyPacker::addKey(uint32_t key) {
  const Type* type = keys_.types[key];
  const ColumnStatistics& statistics = keys_.statistics[key];
  const bool nullable = statistics.mayHaveNulls;
  if (statistics.dictionary) {
    addField({Part::DictionaryCode, key, statistics.dictionary->size - 1U});
    return;
  }
  if (type->storage >= Storage::View) {
    viewKeys_.push_back(key);
    return;
  }
  if (statistics.range) {
    const UInt128 count = std::max<UInt128>(statistics.range->count(), 1);
    const bool nullIsZero = nullable && count <= UINT64_MAX;
    addField({Part::Offset, key, static_cast<uint64_t>(count - 1 + nullIsZero),
              static_cast<uint64_t>(statistics.range->min) - nullIsZero, nullIsZero});
    if (nullIsZero) return;
  } else if (type->storage == Storage::Int128) {
    addField({Part::LowHalf, key, UINT64_MAX});
    addField({Part::HighHalf, key, UINT64_MAX});
  } else {
    addField({Part::FloatBits, key, type->storage == Storage::Float ? UINT32_MAX : UINT64_MAX});
  }
  if (nullable) addField({Part::IsPresent, key, 1});
}

void KeyPacker::addField(Field field) {
  const int bits = std::max<int>(1, static_cast<int>(std::bit_width(field.maxCode)));
  auto word = std::ranges::find_if(wordBits_, [&](int used) { return used + bits <= 64; });
  if (word == wordBits_.end()) word = wordBits_.insert(word, 0);
  field.word = static_cast<uint32_t>(word - wordBits_.begin());
  field.shift = std::exchange(*word, *word + bits);
  fields_.push_back(field);
}

std::vector<const Type*> KeyPacker::packedTypes() const {
  std::vector<const Type*> types(wordCount(), atomicType(TypeKind::Long));
  types.resize(wordCount() + viewCount(), atomicType(TypeKind::Binary));
  return types;
}

template <class Word>
void KeyPacker::packField(const Field& field, const ColumnPtr& column, Word* words,
                          int8_t* misfits) const {
  const ColumnStatistics& statistics = keys_.statistics[field.key];
  if (field.part == Part::DictionaryCode) {
    check(column->isDictionaryCoded() && column->base == statistics.dictionary,
          "the dictionary that the statistics promised");
    addCodes(words, *column, field.shift,
             [codes = column->indices()](size_t i) { return codes[i]; });
    return;
  }
  const ColumnPtr flat = flatten(column);
  if (field.part == Part::IsPresent) {
    addCodes(words, *flat, field.shift, [](size_t) { return 1; });
    return;
  }
  visitNumber(flat->type, [&]<class T>(T) {
    const T* values = flat->values<T>();
    if constexpr (std::is_floating_point_v<T>) {
      addCodes(words, *flat, field.shift, [=](size_t i) { return toOrdered<T>(values[i] + 0); });
    } else if constexpr (std::is_same_v<T, Int128>) {
      const int half = field.part == Part::HighHalf ? 64 : 0;
      addCodes(words, *flat, field.shift, [=](size_t i) { return values[i] >> half; });
    } else {
      const auto origin = static_cast<Word>(field.origin);
      addCodes(words, *flat, field.shift, [=](size_t i) { return Word(values[i]) - origin; });
      if (misfits) flagOutside<T>(*flat, statistics.range.value_or(Range{}), misfits);
    }
  });
}

void KeyPacker::flagUnexpectedNulls(std::span<const ColumnPtr> columns, int8_t* misfits) const {
  for (size_t key = 0; misfits && key < columns.size(); ++key) {
    if (keys_.statistics[key].mayHaveNulls || !columns[key]->mayHaveNulls) continue;
    forEachNull(flatten(columns[key])->validity.get(), columns[key]->size,
                [=](size_t row) { misfits[row] = 1; });
  }
}

PackedKeys KeyPacker::pack(std::span<const ColumnPtr> columns, size_t size, int8_t* misfits) const {
  PackedKeys packed;
  for (size_t word = 0; word < wordCount(); ++word) {
    Vector<uint64_t> words(size, 0);
    for (const Field& field : fields_) {
      if (field.word == word) packField(field, columns[field.key], words.data(), misfits);
    }
    packed.push_back(makeFlat(atomicType(TypeKind::Long), std::move(words)));
  }
  for (const uint32_t key : viewKeys_) packed.push_back(packView(columns[key]));
  flagUnexpectedNulls(columns, misfits);
  return packed;
}

Vector<uint32_t> KeyPacker::packSlots(std::span<const ColumnPtr> columns, size_t size,
                                      int8_t* misfits) const {
  Vector<uint32_t> slots(size, 0);
  for (const Field& field : fields_) packField(field, columns[field.key], slots.data(), misfits);
  flagUnexpectedNulls(columns, misfits);
  // Slots index memory, and the host can write to a cached column that it was given as Arrow.
  if (!misfits && largestOf(slots) >= slotCount_.value_or(0)) {
    fail("CACHED_DATA_MODIFIED",
         "A cached column no longer has the values that it was cached with. A table from toArrow() "
         "shares the cache's memory: copy its arrays before writing to them.");
  }
  return slots;
}

Vector<uint64_t> KeyPacker::hashWords(std::span<const uint64_t> words) const {
  if (collideHashes_) return {words.size(), 0};
  Vector<uint64_t> hashes(words.size());
  vectorized([words, out = hashes.data()] {
    for (size_t row = 0; row < words.size(); ++row) out[row] = hashWord(words[row]);
  });
  return hashes;
}

Vector<uint64_t> KeyPacker::hash(std::span<const ColumnPtr> packed, size_t size) const {
  Vector<uint64_t> hashes = wordCount() > 0 ? hashWords({packed[0]->values<uint64_t>(), size})
                                            : Vector<uint64_t>(size, 0);
  if (collideHashes_) return hashes;
  uint64_t* out = hashes.data();
  for (size_t word = 1; word < wordCount(); ++word) {
    vectorized([=, words = packed[word]->values<uint64_t>()] {
      for (size_t row = 0; row < size; ++row) out[row] = hashWord(out[row] + words[row]);
    });
  }
  for (size_t view = 0; view < viewCount(); ++view) {
    const auto* views = packed[wordCount() + view]->values<StringView>();
    for (size_t row = 0; row < size; ++row)
      out[row] = hashWord(out[row] + digestString(views[row]));
  }
  return hashes;
}

std::vector<ColumnPtr> KeyPacker::unpack(const PackedKeys& packed, size_t size) const {
  std::vector<ColumnPtr> columns(keys_.types.size());
  for (size_t view = 0; view < viewCount(); ++view) {
    const uint32_t key = viewKeys_[view];
    columns[key] = unpackView(*packed[wordCount() + view], keys_.types[key],
                              keys_.statistics[key].mayHaveNulls);
  }
  for (uint32_t key = 0; key < columns.size(); ++key) {
    if (!columns[key]) columns[key] = unpackFixed(key, packed, size);
  }
  return columns;
}

ColumnPtr KeyPacker::unpackFixed(uint32_t key, const PackedKeys& packed, size_t size) const {
  CodeReader code;
  CodeReader highHalf;
  CodeReader isPresent;
  uint64_t origin = 0;
  uint64_t firstCode = 0;
  for (const Field& field : fields_) {
    if (field.key != key) continue;
    const CodeReader reader{packed[field.word]->values<uint64_t>(), field.shift,
                            UINT64_MAX >> std::countl_zero(field.maxCode | 1)};
    if (field.part == Part::IsPresent || field.nullIsZero) isPresent = reader;
    if (field.part == Part::HighHalf) highHalf = reader;
    if (code.words) continue;
    code = reader;
    origin = field.origin;
    firstCode = field.nullIsZero ? 1 : 0;
  }
  const ColumnStatistics& statistics = keys_.statistics[key];
  if (statistics.dictionary) {
    return makeIndexed(statistics.dictionary, tabulate<uint32_t>(size, code), size,
                       statistics.mayHaveNulls);
  }
  Bitmap validity;
  if (isPresent.words) validity = validityWhere(size, [=](size_t i) { return isPresent(i) != 0; });
  Buffer<void> values = visitNumber(keys_.types[key], [&]<class T>(T) -> Buffer<void> {
    if constexpr (std::is_floating_point_v<T>) {
      return tabulate<T>(size, [=](size_t row) { return fromOrdered<T>(code(row)); });
    } else if constexpr (std::is_same_v<T, Int128>) {
      return tabulate<T>(size,
                         [=](size_t row) { return UInt128{highHalf(row)} << 64 | code(row); });
    } else {
      // A null row gets 0 and not the origin, which for a boolean would be neither 0 nor 1.
      return tabulate<T>(size,
                         [=](size_t i) { return code(i) < firstCode ? 0 : code(i) + origin; });
    }
  });
  return makeFlat(keys_.types[key], size, std::move(values), shareValidity(std::move(validity)));
}

}  // namespace firesteel
