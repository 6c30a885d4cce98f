import { invalidArgument } from "../../ts/plan/errors.js";
import { describeValue } from "../../ts/sql/values/literals.js";

type Step<In, Out> = (value: In) => Out;

/**
 * R's `|>`: gives a value to the first step, its result to the next, and so on. Types follow twelve
 * steps; a longer pipe is written as one inside another.
 *
 * @example
 * pipe(flights, groupBy("carrier"), summarize({ flights: n() }), arrange(desc("flights")));
 */
export function pipe<A>(value: A): A;
export function pipe<A, B>(value: A, b: Step<A, B>): B;
export function pipe<A, B, C>(value: A, b: Step<A, B>, c: Step<B, C>): C;
export function pipe<A, B, C, D>(value: A, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>): D;
export function pipe<A, B, C, D, E>(
  value: A,
  b: Step<A, B>,
  c: Step<B, C>,
  d: Step<C, D>,
  e: Step<D, E>,
): E;
export function pipe<A, B, C, D, E, F>(
  value: A,
  b: Step<A, B>,
  c: Step<B, C>,
  d: Step<C, D>,
  e: Step<D, E>,
  f: Step<E, F>,
): F;
export function pipe<A, B, C, D, E, F, G>(
  value: A,
  b: Step<A, B>,
  c: Step<B, C>,
  d: Step<C, D>,
  e: Step<D, E>,
  f: Step<E, F>,
  g: Step<F, G>,
): G;
export function pipe<A, B, C, D, E, F, G, H>(
  value: A,
  b: Step<A, B>,
  c: Step<B, C>,
  d: Step<C, D>,
  e: Step<D, E>,
  f: Step<E, F>,
  g: Step<F, G>,
  h: Step<G, H>,
): H;
export function pipe<A, B, C, D, E, F, G, H, I>(
  value: A,
  b: Step<A, B>,
  c: Step<B, C>,
  d: Step<C, D>,
  e: Step<D, E>,
  f: Step<E, F>,
  g: Step<F, G>,
  h: Step<G, H>,
  i: Step<H, I>,
): I;
export function pipe<A, B, C, D, E, F, G, H, I, J>(
  value: A,
  b: Step<A, B>,
  c: Step<B, C>,
  d: Step<C, D>,
  e: Step<D, E>,
  f: Step<E, F>,
  g: Step<F, G>,
  h: Step<G, H>,
  i: Step<H, I>,
  j: Step<I, J>,
): J;
export function pipe<A, B, C, D, E, F, G, H, I, J, K>(
  value: A,
  b: Step<A, B>,
  c: Step<B, C>,
  d: Step<C, D>,
  e: Step<D, E>,
  f: Step<E, F>,
  g: Step<F, G>,
  h: Step<G, H>,
  i: Step<H, I>,
  j: Step<I, J>,
  k: Step<J, K>,
): K;
export function pipe<A, B, C, D, E, F, G, H, I, J, K, L>(
  value: A,
  b: Step<A, B>,
  c: Step<B, C>,
  d: Step<C, D>,
  e: Step<D, E>,
  f: Step<E, F>,
  g: Step<F, G>,
  h: Step<G, H>,
  i: Step<H, I>,
  j: Step<I, J>,
  k: Step<J, K>,
  l: Step<K, L>,
): L;
export function pipe<A, B, C, D, E, F, G, H, I, J, K, L, M>(
  value: A,
  b: Step<A, B>,
  c: Step<B, C>,
  d: Step<C, D>,
  e: Step<D, E>,
  f: Step<E, F>,
  g: Step<F, G>,
  h: Step<G, H>,
  i: Step<H, I>,
  j: Step<I, J>,
  k: Step<J, K>,
  l: Step<K, L>,
  m: Step<L, M>,
): M;
export function pipe(value: unknown, ...steps: Step<unknown, unknown>[]): unknown {
  return steps.reduce((result, step, index) => {
    if (typeof step === "function") return step(result);
    throw invalidArgument(
      `Step ${index + 1} of pipe() is ${describeValue(step)}, not a function. ` +
        "Inside a pipe, call a verb without its data.",
    );
  }, value);
}
