// A value is a marker and, unless null, its content: a number big-endian; a string with each zero
// byte followed by 0xff, and then two zeros; a struct's fields; a list's elements and an end
// marker.
#include "column/ordered_encoding.h"

namespace firesteel {
namespace {

constexpr char kEndOfList = 0;
constexpr char kNull = 1;
constexpr char kPresent = 2;
constexpr char kEscapedZero = '\xff';

class Encoder {
 public:
  explicit Encoder(NegativeZero negativeZero) : negativeZero_(negativeZero) {}

  std::string_view encode(const Column& flat, size_t row) {
    bytes_.clear();
    write(flat, row);
    return {bytes_.data(), bytes_.size()};
  }

 private:
  void write(const Column& flat, size_t row) {
    bytes_.push(flat.isNull(row) ? kNull : kPresent);
    if (flat.isNull(row)) return;
    if (flat.type->storage == Storage::Struct) {
      writeChildren(flat, row);
    } else if (flat.type->storage == Storage::List) {
      for (size_t i = flat.offsets()[row]; i < flat.offsets()[row + 1]; ++i) writeChildren(flat, i);
      bytes_.push(kEndOfList);
    } else {
      visitAtomic(flat.type, [&]<class T>(T) { writeAtom(flat.values<T>()[row]); });
    }
  }

  void writeChildren(const Column& flat, size_t row) {
    for (const ColumnPtr& child : flat.children) write(*child, row);
  }

  template <class T>
  void writeAtom(T value) {
    if (negativeZero_ == NegativeZero::AsZero && value == 0) value = 0;
    const auto bits = toOrdered(value);
    for (size_t byte = sizeof(T); byte-- > 0;) bytes_.push(static_cast<char>(bits >> (8 * byte)));
  }

  void writeAtom(const StringView& value) {
    for (const char byte : value.text()) {
      bytes_.push(byte);
      if (byte == 0) bytes_.push(kEscapedZero);
    }
    bytes_.resize(bytes_.size() + 2, 0);
  }

  NegativeZero negativeZero_;
  Vector<char> bytes_;
};

class Decoder {
 public:
  explicit Decoder(const Type* type) : type_(type) {
    for (const Type* child : type->children) children_.emplace_back(child);
    if (type->storage == Storage::List) offsets_.push(0);
    if (type->storage == Storage::View) heap_ = std::make_shared<StringHeap>();
  }

  void read(const char*& at) {
    if (*at++ == kNull) {
      addNull();
      return;
    }
    present_.push(1);
    if (type_->storage == Storage::Struct) {
      for (Decoder& child : children_) child.read(at);
    } else if (type_->storage == Storage::List) {
      while (*at != kEndOfList) {
        for (Decoder& child : children_) child.read(at);
      }
      ++at;
      offsets_.push(static_cast<uint32_t>(children_[0].present_.size()));
    } else {
      visitAtomic(type_, [&]<class T>(T kind) {
        const T value = readAtom(at, kind);
        std::memcpy(values_.extend(sizeof value), &value, sizeof value);
      });
    }
  }

  void addNull() {
    present_.push(0);
    if (type_->storage == Storage::Struct) {
      for (Decoder& child : children_) child.addNull();
    } else if (type_->storage == Storage::List) {
      offsets_.push(offsets_.back());
    } else {
      values_.resize(values_.size() + type_->width(), 0);
    }
  }

  ColumnPtr finish() {
    const size_t size = present_.size();
    auto validity = shareValidity(validityWhere(size, [&](size_t i) { return present_[i] != 0; }));
    if (!type_->isNested())
      return makeFlat(type_, size, std::move(values_).share(), validity, heap_);
    std::vector<ColumnPtr> children;
    children.reserve(children_.size());
    for (Decoder& child : children_) children.push_back(child.finish());
    return makeNested(type_, size, std::move(offsets_).share(), std::move(children), validity);
  }

 private:
  template <class T>
  T readAtom(const char*& at, T /*kind*/) {
    UnsignedOf<T> bits = 0;
    for (size_t byte = 0; byte < sizeof(T); ++byte) bits = bits << 8 | static_cast<uint8_t>(*at++);
    return fromOrdered<T>(bits);
  }

  StringView readAtom(const char*& at, StringView /*kind*/) {
    text_.clear();
    for (; at[0] != 0 || at[1] == kEscapedZero; at += *at == 0 ? 2 : 1) text_.push(*at);
    at += 2;
    return heap_->add(std::string_view(text_.data(), text_.size()));
  }

  const Type* type_;
  Vector<char> present_;
  Vector<char> values_;
  Vector<uint32_t> offsets_;
  Vector<char> text_;
  std::shared_ptr<StringHeap> heap_;
  std::vector<Decoder> children_;
};

}  // namespace

ColumnPtr encodeOrdered(const Column& column, NegativeZero negativeZero) {
  Encoder encoder(negativeZero);
  auto heap = std::make_shared<StringHeap>();
  Vector<StringView> views(column.size);
  for (size_t row = 0; row < column.size; ++row) {
    views[row] = heap->add(encoder.encode(column.flat(), column.positionOf(row)));
  }
  Bitmap validity = validityWhere(column.size, [&](size_t row) { return !column.isNull(row); });
  return makeFlat(atomicType(TypeKind::Binary), std::move(views),
                  shareValidity(std::move(validity)), std::move(heap));
}

ColumnPtr decodeOrdered(const Column& encoded, const Type* type) {
  Decoder decoder(type);
  for (size_t row = 0; row < encoded.size; ++row) {
    if (encoded.isNull(row)) {
      decoder.addNull();
    } else {
      const char* at = encoded.at<StringView>(row).data();
      decoder.read(at);
    }
  }
  return decoder.finish();
}

}  // namespace firesteel
