// Functions of strings. Lengths and positions count characters, and for binary values bytes. A
// result that is part of its argument points into it, and copies nothing.
#include "expr/kernels/like_pattern.h"
#include "expr/kernels/registry.h"
#include "expr/row_kernel.h"
#include "text/utf8.h"

namespace firesteel {
namespace {

using Text = std::string_view;

int32_t length(Text text) noexcept {
  return static_cast<int32_t>(countCharacters(text));
}

int32_t binaryLength(Binary value) noexcept {
  return static_cast<int32_t>(value.bytes.size());
}

struct Extent {
  size_t skipped;
  size_t count;
};

/// Positions start at 1, or count back from the end. What lies before the start uses up `count`.
Extent extentOf(int64_t position, int64_t count, int64_t size) {
  const int64_t start = position > 0 ? position - 1 : position < 0 ? size + position : 0;
  const int64_t skipped = std::max<int64_t>(start, 0);
  return {static_cast<size_t>(skipped),
          static_cast<size_t>(std::max<int64_t>(start + count - skipped, 0))};
}

Text substring(Text text, int32_t position, int32_t count) noexcept {
  const Extent extent = extentOf(position, count, position < 0 ? length(text) : 0);
  text.remove_prefix(skipCharacters(text, extent.skipped));
  return text.substr(0, skipCharacters(text, extent.count));
}

Binary binarySubstring(Binary value, int32_t position, int32_t count) noexcept {
  const Extent extent = extentOf(position, count, binaryLength(value));
  return {value.bytes.substr(std::min(extent.skipped, value.bytes.size()), extent.count)};
}

bool startsWith(Text text, Text prefix) noexcept {
  return text.starts_with(prefix);
}

bool endsWith(Text text, Text suffix) noexcept {
  return text.ends_with(suffix);
}

bool contains(Text text, Text part) noexcept {
  return text.find(part) != Text::npos;
}

Text trimLeft(Text text) noexcept {
  return text.substr(std::min(text.find_first_not_of(' '), text.size()));
}

Text trimRight(Text text) noexcept {
  return text.substr(0, text.find_last_not_of(' ') + 1);
}

Text trim(Text text) noexcept {
  return trimRight(trimLeft(text));
}

bool like(Text text, Text pattern) {
  return LikePattern(pattern).matches(text);
}

ColumnPtr runLikeLiteral(const Call& call) {
  const LikePattern pattern(call.args[1]->at<StringView>(0).text());
  return mapRows<Text>(call, [&](const Call&, Text text) { return pattern.matches(text); });
}

/// A literal pattern is read once a batch. Unless it has a backslash, it cannot be malformed.
std::optional<Kernel> bindLikeLiteral(const Signature& signature) {
  if (!RowFunctionOf<like>::matches(signature)) return std::nullopt;
  const Column* pattern = signature.args[1]->literal();
  if (!pattern) return std::nullopt;
  return Kernel{.run = runLikeLiteral,
                .mayRaise = contains(pattern->at<StringView>(0).text(), "\\")};
}

ColumnPtr runConcat(const Call& call) {
  Operands operands(call);
  std::vector<Operand> parts;
  for (size_t i = 0; i < call.args.size(); ++i) parts.push_back(operands[i]);
  auto heap = std::make_shared<StringHeap>();
  Vector<char> values(call.size * sizeof(StringView), 0);
  const RowOutput output{values.data(), Storage::View, heap.get()};
  forEachValid(operands.validity(), call.size, [&](size_t row) {
    size_t size = 0;
    for (const Operand& part : parts) size += storedAt<StringView>(part, row).size();
    std::array<char, StringView::kInlineBytes> inPlace{};
    char* const start = size <= inPlace.size() ? inPlace.data() : heap->allocate(size);
    char* end = start;
    for (const Operand& part : parts) {
      end = std::ranges::copy(storedAt<StringView>(part, row).text(), end).out;
    }
    output.store(row, StringView({start, size}));
  });
  return operands.finish(std::move(values), std::move(heap));
}

std::optional<Kernel> bindConcat(const Signature& signature) {
  const bool fits =
      signature.type->storage == Storage::View && signature.allArgsAre(signature.type);
  return fits ? std::optional(Kernel{runConcat}) : std::nullopt;
}

constexpr KernelEntry kKernels[] = {
    {"length", rowKernel<length>, fixedRange<0, INT32_MAX>},
    {"length", rowKernel<binaryLength>, fixedRange<0, INT32_MAX>},
    {"substring", rowKernel<substring>},
    {"substring", rowKernel<binarySubstring>},
    {"starts_with", rowKernel<startsWith>},
    {"ends_with", rowKernel<endsWith>},
    {"contains", rowKernel<contains>},
    {"ltrim", rowKernel<trimLeft>},
    {"rtrim", rowKernel<trimRight>},
    {"trim", rowKernel<trim>},
    {"like", bindLikeLiteral},
    {"like", rowKernel<like>},
    {"concat", bindConcat},
};

}  // namespace

KernelTable stringKernels() {
  return kKernels;
}

}  // namespace firesteel
