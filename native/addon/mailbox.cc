#include "addon/mailbox.h"

#include <utility>

#include "runtime/memory.h"

namespace firesteel {

std::shared_ptr<Mailbox> Mailbox::create(Napi::Env env) {
  auto mailbox = std::make_shared<Mailbox>();
  const napi_status status = napi_create_threadsafe_function(
      env, nullptr, nullptr, Napi::String::New(env, "firesteel"), 0, 1, nullptr, nullptr,
      mailbox.get(), open, &mailbox->doorbell_);
  if (status != napi_ok) throw Napi::Error::New(env);
  napi_unref_threadsafe_function(env, mailbox->doorbell_);
  // Hooks run last in, first out, so this runs before Node frees the function.
  env.AddCleanupHook([mailbox] { mailbox->close(); });
  return mailbox;
}

void Mailbox::post(Letter letter) {
  const std::lock_guard lock(mutex_);
  if (!doorbell_) return;
  letters_.push_back(std::move(letter));
  if (letters_.size() == 1)
    napi_call_threadsafe_function(doorbell_, nullptr, napi_tsfn_nonblocking);
}

void Mailbox::open(napi_env env, napi_value /*function*/, void* context, void* /*data*/) {
  if (!env) return;
  auto& mailbox = *static_cast<Mailbox*>(context);
  std::unique_lock lock(mailbox.mutex_);
  const std::vector<Letter> letters = std::exchange(mailbox.letters_, {});
  lock.unlock();
  for (const Letter& letter : letters) {
    try {
      letter(Napi::Env(env));
    } catch (const Napi::Error&) {
      // Letters report their own failures, so this is a worker that is being terminated.
      return;
    }
  }
}

void Mailbox::close() {
  {
    const std::lock_guard lock(mutex_);
    doorbell_ = nullptr;
  }
  held_.clear();
}

void Mailbox::hold(Napi::Env env, std::shared_ptr<void> awaited) {
  if (held_.empty() && doorbell_) napi_ref_threadsafe_function(env, doorbell_);
  const void* key = awaited.get();
  held_.emplace(key, std::move(awaited));
}

void Mailbox::release(Napi::Env env, const void* awaited) {
  held_.erase(awaited);
  if (held_.empty() && doorbell_) napi_unref_threadsafe_function(env, doorbell_);
}

void Mailbox::reportMemory(Napi::Env env) {
  const auto used = static_cast<int64_t>(memory::used());
  Napi::MemoryManagement::AdjustExternalMemory(env, used - std::exchange(reportedBytes_, used));
}

}  // namespace firesteel
