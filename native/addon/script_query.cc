#include "addon/script_query.h"

#include "addon/conversion.h"
#include "plan/expression_plan.h"

namespace firesteel {

namespace {

Napi::Value noticesOf(Napi::Env env, Query& query) {
  Napi::Array all = Napi::Array::New(env);
  for (const auto& [topic, notice] : query.notices()) {
    Napi::Object one = Napi::Object::New(env);
    one.Set("topic", topic);
    one.Set("rows", static_cast<double>(notice.rows));
    one.Set("example", notice.example);
    all.Set(all.Length(), one);
  }
  return all;
}

}  // namespace

/// One answer from a callback, under the query's lock.
struct ScriptQuery::Reply {
  bool given = false;
  Spec answer;
  std::optional<Error> failure;

  void give(Query& query, Spec value, std::optional<Error> error = {}) {
    const Query::Lock lock = query.lock();
    if (std::exchange(given, true)) return;
    answer = std::move(value);
    failure = std::move(error);
    query.notifyAll();
  }

  void refuse(Query& query) {
    give(query, {}, Error("CALLBACK_FAILED", "A JavaScript function of the query failed."));
  }

  Spec await(Query& query) {
    Query::Lock lock = query.lock();
    query.wait(lock, [&] { return given; });
    if (failure) throw Error(*failure);
    return std::move(answer);
  }
};

Napi::Object ScriptQuery::start(const Napi::CallbackInfo& info, std::shared_ptr<Mailbox> mailbox,
                                Execution::Goal goal) {
  const auto query = std::make_shared<Query>(applySettings(readSpec(info[1])));
  const auto self = std::make_shared<ScriptQuery>(std::move(mailbox), query);
  Spec plan = readSpec(info[0], [&](const Napi::Function& it) { return self->addCallback(it); });
  self->execution_ = Execution::start(query, std::move(plan), goal, self->waker());
  Napi::Object object = Napi::Object::New(info.Env());
  object.Set("next", Napi::Function::New(info.Env(), [self](const Napi::CallbackInfo& call) {
               return guarded(call.Env(), [&] { return self->next(call.Env()); });
             }));
  object.Set("cancel", Napi::Function::New(info.Env(), [self](const Napi::CallbackInfo& call) {
               self->cancel(call.Env());
             }));
  object.Set("notices", Napi::Function::New(info.Env(), [query](const Napi::CallbackInfo& call) {
               return guarded(call.Env(), [&] { return noticesOf(call.Env(), *query); });
             }));
  return object;
}

std::function<void()> ScriptQuery::waker() {
  return [mailbox = mailbox_, weak = weak_from_this()] {
    mailbox->post([weak](Napi::Env env) {
      if (const auto self = weak.lock()) self->settle(env);
    });
  };
}

Napi::Value ScriptQuery::next(Napi::Env env) {
  check(!pending_, "one call of next() at a time");
  const Napi::Promise promise = pending_.emplace(env).Promise();
  mailbox_->hold(env, shared_from_this());
  settle(env);
  return promise;
}

void ScriptQuery::cancel(Napi::Env env) {
  query_->cancel();
  execution_.reset();
  callbacks_.clear();
  settle(env);
}

std::optional<Napi::Value> ScriptQuery::pollResult(Napi::Env env) {
  query_->checkInterrupt();
  Execution::Progress progress = execution_->poll();
  if (!progress.batches.empty()) return toJavaScript(env, Spec(std::move(progress.batches)));
  if (!progress.ended) return std::nullopt;
  callbacks_.clear();
  if (!progress.table) return env.Null();
  return tableObject(env, std::move(progress.table),
                     [mailbox = mailbox_](Napi::Env now) { mailbox->reportMemory(now); });
}

void ScriptQuery::settle(Napi::Env env) {
  if (!pending_) return;
  const Napi::Promise::Deferred deferred = *pending_;
  try {
    const std::optional<Napi::Value> result = pollResult(env);
    if (!result) return;
    deferred.Resolve(*result);
  } catch (...) {
    callbacks_.clear();
    deferred.Reject(currentJavaScriptError(env).Value());
  }
  pending_.reset();
  mailbox_->reportMemory(env);
  mailbox_->release(env, this);
}

Spec ScriptQuery::addCallback(const Napi::Function& function) {
  callbacks_.push_back(Napi::Persistent(function));
  const HostFunction callAndWait = [mailbox = mailbox_, query = query_, weak = weak_from_this(),
                                    index = callbacks_.size() - 1](Spec input) {
    const auto reply = std::make_shared<Reply>();
    mailbox->post([=, input = std::move(input)](Napi::Env env) {
      if (const auto self = weak.lock()) self->call(env, index, input, reply);
    });
    return reply->await(*query);
  };
  return Spec(Spec::Handle{callAndWait});
}

void ScriptQuery::call(Napi::Env env, size_t callback, const Spec& input,
                       const std::shared_ptr<Reply>& reply) {
  if (callback >= callbacks_.size()) return;
  const auto answer = [query = query_, reply](const Napi::CallbackInfo& info) {
    try {
      info[0].IsUndefined() ? reply->refuse(*query) : reply->give(*query, readSpec(info[0]));
    } catch (const Error& error) {
      reply->give(*query, {}, error);
    } catch (...) {
      reply->refuse(*query);
    }
  };
  try {
    callbacks_[callback].Value().Call({toJavaScript(env, input), Napi::Function::New(env, answer)});
  } catch (...) {
    reply->refuse(*query_);
  }
}

}  // namespace firesteel
