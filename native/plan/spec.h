// A tree of plain values, the form in which plans and data cross between the host and the engine.
// A plan has the shape that `ts/compiler/physical/engine-plan.ts` declares. It is a copy, so any
// thread may read it. Each accessor throws on a value of another kind, so a malformed plan is an
// error and not a crash.
#pragma once

#include <any>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "column/type.h"
#include "runtime/vector.h"

namespace firesteel {

class Spec {
 public:
  struct Bytes {
    enum class Element : uint8_t { Byte, Int32, Uint32 };

    Buffer<char> data;
    size_t size;
    /// The kind of array that the host makes of it.
    Element element = Element::Byte;
  };
  struct Object {
    std::vector<std::string> names;
    std::vector<Spec> values;
  };
  /// A table, a callback: whatever is not plain data.
  struct Handle {
    explicit Handle(std::any value) : held(std::move(value)) {}

    std::any held;
  };
  using List = std::vector<Spec>;
  using Value =
      std::variant<std::monostate, bool, double, int64_t, std::string, Bytes, List, Object, Handle>;

  Spec() = default;
  explicit Spec(Value value) : value_(std::move(value)) {}

  const Value& value() const { return value_; }
  /// Adds a member to an object.
  void add(std::string name, Spec member);

  bool isAbsent() const { return value_.index() == 0; }
  bool has(std::string_view name) const { return !(*this)[name].isAbsent(); }
  /// An absent value if the object has no such member.
  const Spec& operator[](std::string_view name) const;

  bool flag() const;
  int64_t integer() const;
  /// An integer that is not negative.
  uint64_t count() const;
  const std::string& text() const;
  const Bytes& bytes() const;
  const List& list() const;
  /// A list of column positions.
  std::vector<uint32_t> positions() const;
  /// A `DataType`.
  const Type* type() const;
  std::vector<const Type*> types() const;

  template <class T>
  const T& handle() const {
    const T* held = std::any_cast<T>(&anyHandle());
    check(held != nullptr, "another kind of handle in the plan");
    return *held;
  }

  /// The value that a table of `{name, value}` pairs gives for this text.
  template <class T>
  T oneOf(std::initializer_list<std::pair<std::string_view, T>> choices) const {
    for (const auto& [name, value] : choices) {
      if (name == text()) return value;
    }
    failInternal("the plan holds the unknown name '" + text() + "'");
  }

 private:
  const std::any& anyHandle() const;

  Value value_;
};

}  // namespace firesteel
