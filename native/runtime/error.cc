#include "runtime/error.h"

#include <new>

namespace firesteel {
namespace {

Error internalError(const std::string& message) {
  return {"INTERNAL_ERROR", "A fault in Firesteel's engine: " + message + "."};
}

}  // namespace

Error currentError() {
  try {
    throw;
  } catch (const Error& error) {
    return error;
  } catch (const std::bad_alloc&) {
    return {"UNABLE_TO_ACQUIRE_MEMORY", "The system has no more memory."};
  } catch (const std::exception& error) {
    return internalError(error.what());
  }
}

void fail(const char* condition, const std::string& message) {
  throw Error(condition, message);
}

void failUnsupported(const std::string& feature) {
  fail("UNSUPPORTED_FEATURE", feature + " is not supported.");
}

void failLimit(const std::string& message) {
  fail("LIMIT_EXCEEDED", message);
}

void failInternal(const std::string& message) {
  throw internalError(message);
}

}  // namespace firesteel
