// A growable array of plain values in budgeted memory. Unlike std::vector it leaves new elements
// uninitialised, since most are about to be written, and it can be frozen into a shared buffer.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <memory>
#include <span>
#include <type_traits>
#include <utility>

#include "runtime/memory.h"

namespace firesteel {

/// Immutable elements with shared ownership. It may point into the middle of its allocation.
template <class T>
using Buffer = std::shared_ptr<const T>;

template <class T>
class Vector {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  Vector() = default;
  explicit Vector(size_t size) : block_(memory::allocate(size * sizeof(T))), size_(size) {}
  Vector(size_t size, T value) : Vector(size) { std::fill_n(data(), size, value); }
  explicit Vector(std::span<const T> values) { append(values); }
  Vector(Vector&& other) noexcept { swap(other); }
  Vector& operator=(Vector&& other) noexcept {
    Vector(std::move(other)).swap(*this);
    return *this;
  }
  ~Vector() { memory::release(block_); }

  size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  size_t capacity() const { return block_.bytes / sizeof(T); }
  T* data() { return static_cast<T*>(block_.data); }
  const T* data() const { return static_cast<const T*>(block_.data); }
  T* begin() { return data(); }
  T* end() { return data() + size_; }
  const T* begin() const { return data(); }
  const T* end() const { return data() + size_; }
  T& operator[](size_t index) { return data()[index]; }
  const T& operator[](size_t index) const { return data()[index]; }
  T& back() { return data()[size_ - 1]; }

  void reserve(size_t wanted) {
    if (wanted > capacity()) [[unlikely]] {
      reallocate(std::max(wanted, 2 * capacity()));
    }
  }

  void resize(size_t size) {
    reserve(size);
    size_ = size;
  }

  void resize(size_t size, T value) {
    const size_t old = size_;
    resize(size);
    if (size > old) std::fill_n(data() + old, size - old, value);
  }

  void clear() { size_ = 0; }

  /// Adds `count` uninitialised elements and returns the first.
  T* extend(size_t count) {
    resize(size_ + count);
    return end() - count;
  }

  void push(T value) { *extend(1) = value; }

  void append(std::span<const T> values) {
    if (!values.empty()) std::memcpy(extend(values.size()), values.data(), values.size_bytes());
  }

  void swap(Vector& other) noexcept {
    std::swap(block_, other.block_);
    std::swap(size_, other.size_);
  }

  Buffer<T> share() && {
    const auto owner = std::make_shared<Vector>(std::move(*this));
    return Buffer<T>(owner, owner->data());
  }

 private:
  [[gnu::noinline]] void reallocate(size_t wanted) {
    Vector larger(wanted);
    if (size_ > 0) std::memcpy(larger.data(), data(), size_ * sizeof(T));
    std::swap(block_, larger.block_);
  }

  memory::Block block_;
  size_t size_ = 0;
};

}  // namespace firesteel
