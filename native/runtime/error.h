// The engine's one exception. It carries Spark's error condition, which the TypeScript side turns
// into the matching class. Invalid input, unsupported features and our own faults are told apart.
#pragma once

#include <stdexcept>
#include <string>

namespace firesteel {

class Error : public std::runtime_error {
 public:
  Error(std::string conditionName, const std::string& message)
      : std::runtime_error(message), condition(std::move(conditionName)) {}

  std::string condition;
  /// The failing expression as the user would write it, or empty.
  std::string context;
};

[[noreturn]] void fail(const char* condition, const std::string& message);
[[noreturn]] void failUnsupported(const std::string& feature);
[[noreturn]] void failLimit(const std::string& message);
[[noreturn]] void failInternal(const std::string& message);

/// An invariant that is checked in release builds too: breaking it must not crash the process.
inline void check(bool holds, const char* expectation) {
  if (!holds) [[unlikely]] {
    failInternal(std::string("expected ") + expectation);
  }
}

}  // namespace firesteel
